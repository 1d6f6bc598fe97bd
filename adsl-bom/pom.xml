<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.adsl4j</groupId>
    <artifactId>adsl4j</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>adsl-bom</artifactId>
  <packaging>pom</packaging>
  <name>adsl-bom</name>
  <description>The bill of materials: import it to give all of adsl4j's libraries one version</description>

  <dependencyManagement>
    <dependencies>
      <dependency>
        <groupId>org.adsl4j</groupId>
        <artifactId>adsl-protocol</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.adsl4j</groupId>
        <artifactId>adsl-radio</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.adsl4j</groupId>
        <artifactId>adsl-node</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.adsl4j</groupId>
        <artifactId>adsl-formats</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.adsl4j</groupId>
        <artifactId>adsl-lab</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.adsl4j</groupId>
        <artifactId>adsl-station</artifactId>
        <version>${project.version}</version>
      </dependency>
    </dependencies>
  </dependencyManagement>

  <build>
    <plugins>
      <plugin>
        <!-- Also outside a release, or an import would bring the parent's versions of Jackson and JUnit with it. -->
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>flatten-maven-plugin</artifactId>
        <configuration>
          <pomElements>
            <dependencyManagement>interpolate</dependencyManagement>
            <dependencies>remove</dependencies>
          </pomElements>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
