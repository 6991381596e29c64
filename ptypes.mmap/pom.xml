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
  <artifactId>ptypes.mmap</artifactId>
  <description>The pager and allocator under a store, and Python's mmap.</description>

  <dependencies>
    <dependency>
      <groupId>ptypes</groupId>
      <artifactId>ptypes.api</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
