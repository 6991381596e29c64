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
  <artifactId>ptypes.collections</artifactId>
  <description>Persistent dicts, sets, lists, buffers and graphs.</description>

  <properties>
    <!-- The modules that are left all wait for this one, so a core is free. -->
    <forkCount>2</forkCount>
  </properties>

  <dependencies>
    <dependency>
      <groupId>ptypes</groupId>
      <artifactId>ptypes.api</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>ptypes</groupId>
      <artifactId>ptypes.mmap</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.google.guava</groupId>
      <artifactId>guava-testlib</artifactId>
    </dependency>
    <dependency>
      <groupId>com.h2database</groupId>
      <artifactId>h2</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
