<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>ptypes</groupId>
    <artifactId>ptypes</artifactId>
    <version>0.2.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>
  <artifactId>ptypes.examples.shop</artifactId>
  <description>The order service that docs/tutorial.md builds.</description>

  <properties>
    <!-- It exports nothing. -->
    <javadoc.phase>none</javadoc.phase>
  </properties>

  <dependencies>
    <dependency>
      <groupId>ptypes</groupId>
      <artifactId>ptypes.collections</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>ptypes</groupId>
      <artifactId>ptypes.mmap</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>ptypes</groupId>
      <artifactId>ptypes.jackson</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <!-- The libraries for examples/run. -->
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <executions>
          <execution>
            <phase>prepare-package</phase>
            <goals>
              <goal>copy-dependencies</goal>
            </goals>
            <configuration>
              <includeScope>runtime</includeScope>
              <excludeGroupIds>ptypes</excludeGroupIds>
              <outputDirectory>${project.build.directory}/lib</outputDirectory>
              <!-- Two versions of a module in one folder would not start. -->
              <stripVersion>true</stripVersion>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
