<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.adsl4j</groupId>
    <artifactId>adsl4j</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>adsl-formats</artifactId>
  <name>adsl-formats</name>
  <description>Packet logs and other systems' formats</description>

  <properties>
    <module.name>org.adsl4j.formats</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.adsl4j</groupId>
      <artifactId>adsl-protocol</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-databind</artifactId>
    </dependency>
    <dependency>
      <groupId>org.adsl4j</groupId>
      <artifactId>adsl-node</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.adsl4j</groupId>
      <artifactId>adsl-radio</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-compress</artifactId>
      <version>1.28.0</version>
    </dependency>
  </dependencies>
</project>
