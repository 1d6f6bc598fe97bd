<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.adsl4j</groupId>
    <artifactId>adsl4j</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>adsl-app</artifactId>
  <description>The adsl command</description>

  <properties>
    <module.name>org.adsl4j.app</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.adsl4j</groupId>
      <artifactId>adsl-radio</artifactId>
    </dependency>
    <dependency>
      <groupId>org.adsl4j</groupId>
      <artifactId>adsl-formats</artifactId>
    </dependency>
    <dependency>
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
    </dependency>
    <dependency>
      <groupId>me.tongfei</groupId>
      <artifactId>progressbar</artifactId>
      <version>0.10.2</version>
    </dependency>
    <dependency>
      <groupId>com.tngtech.archunit</groupId>
      <artifactId>archunit</artifactId>
      <version>1.5.1</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.adsl4j</groupId>
      <artifactId>adsl-lab</artifactId>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.dataformat</groupId>
      <artifactId>jackson-dataformat-toml</artifactId>
    </dependency>
    <dependency>
      <groupId>com.fazecast</groupId>
      <artifactId>jSerialComm</artifactId>
      <version>2.11.4</version>
    </dependency>
  </dependencies>

  <build>
    <finalName>adsl</finalName>
    <plugins>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <forceCreation>true</forceCreation>
          <archive>
            <manifest>
              <mainClass>org.adsl4j.app.cli.Adsl</mainClass>
              <addClasspath>true</addClasspath>
              <classpathPrefix>lib/</classpathPrefix>
            </manifest>
          </archive>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <executions>
          <execution>
            <phase>package</phase>
            <goals>
              <goal>copy-dependencies</goal>
            </goals>
            <configuration>
              <includeScope>runtime</includeScope>
              <outputDirectory>${project.build.directory}/lib</outputDirectory>
              <overWriteReleases>true</overWriteReleases>
            </configuration>
          </execution>
        </executions>
      </plugin>
    <plugin>
        <!-- A trial run leaves an archive of loaded classes, which shortens every start. Without it all else works. -->
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>exec-maven-plugin</artifactId>
        <version>3.5.1</version>
        <configuration>
          <executable>${java.home}/bin/java</executable>
          <workingDirectory>${project.build.directory}</workingDirectory>
          <outputFile>${project.build.directory}/trial.log</outputFile>
          <successCodes>0,1</successCodes>
        </configuration>
        <executions>
          <execution>
            <id>trial-recording</id>
            <phase>package</phase>
            <goals>
              <goal>exec</goal>
            </goals>
            <configuration>
              <commandlineArgs>-jar adsl.jar encode ../../examples/packets.jsonl --snr 5 --force --out trial_868.85M_2000k.cu8</commandlineArgs>
            </configuration>
          </execution>
          <execution>
            <id>class-archive</id>
            <phase>package</phase>
            <goals>
              <goal>exec</goal>
            </goals>
            <configuration>
              <!-- On Java 17, a method that is archived while it waits for the compiler never gets compiled. -->
              <commandlineArgs>-Xint -XX:+IgnoreUnrecognizedVMOptions -XX:+UseSerialGC -XX:ArchiveClassesAtExit=adsl.jsa -jar "${project.build.directory}/adsl.jar" rx trial_868.85M_2000k.cu8 --json --station 47.5,8.5 --start 2026-07-01T12:00:10Z</commandlineArgs>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
