<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>ptypes</groupId>
    <artifactId>ptypes</artifactId>
    <version>0.2.0</version>
  </parent>
  <artifactId>ptypes.tests</artifactId>
  <description>Tests from the outside: built jars, child JVMs, plug-ins and jlink.</description>

  <properties>
    <!-- These tests take most of the build's time, and often wait for a child JVM or a flush. -->
    <forkCount>2</forkCount>
  </properties>

  <dependencies>
    <!-- Built first, but kept off the class path: tests need a JVM that lacks the plug-in. -->
    <dependency>
      <groupId>ptypes</groupId>
      <artifactId>ptypes.examples</artifactId>
      <version>${project.version}</version>
      <type>pom</type>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>ptypes</groupId>
      <artifactId>ptypes.examples.bloom</artifactId>
      <version>${project.version}</version>
      <type>pom</type>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>ptypes</groupId>
      <artifactId>ptypes.text</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>ptypes</groupId>
      <artifactId>ptypes.pkgutil</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>ptypes</groupId>
      <artifactId>ptypes.api</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>ptypes</groupId>
      <artifactId>ptypes.mmap</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>ptypes</groupId>
      <artifactId>ptypes.collections</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
