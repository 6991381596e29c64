<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <groupId>ptypes</groupId>
  <artifactId>ptypes</artifactId>
  <version>0.2.0</version>
  <packaging>pom</packaging>
  <description>Persistent types for Java: plain interfaces in a memory-mapped file, with ACID transactions.</description>

  <modules>
    <module>ptypes.text</module>
    <module>ptypes.pkgutil</module>
    <module>ptypes.api</module>
    <module>ptypes.mmap</module>
    <module>ptypes.collections</module>
    <module>integrations/ptypes.jackson</module>
    <module>examples/ptypes.examples</module>
    <module>examples/ptypes.examples.bloom</module>
    <module>examples/ptypes.examples.shop</module>
    <module>integrations/ptypes.sql</module>
    <module>ptypes.cli</module>
    <module>ptypes.tests</module>
  </modules>

  <properties>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
    <maven.compiler.release>25</maven.compiler.release>
    <kafka.version>4.4.0</kafka.version>
    <mockito.version>5.24.0</mockito.version>
    <!-- JUnit tags that `mvn verify` leaves out. The profiles of the same names run them. -->
    <excludedGroups>oracle,soak</excludedGroups>
    <javadoc.phase>none</javadoc.phase>
    <!-- On short runs the optimising compiler doubles the time. The soak has it. -->
    <test.jvm.args>-Xmx1g -XX:TieredStopAtLevel=1 -XX:+UseSerialGC</test.jvm.args>
    <errorprone>-Xplugin:ErrorProne -XepDisableWarningsInGeneratedCode -XepExcludedPaths:.*/target/.*</errorprone>
  </properties>

  <dependencyManagement>
    <dependencies>
      <dependency>
        <groupId>org.junit</groupId>
        <artifactId>junit-bom</artifactId>
        <version>5.14.5</version>
        <type>pom</type>
        <scope>import</scope>
      </dependency>
      <dependency>
        <groupId>org.mockito</groupId>
        <artifactId>mockito-core</artifactId>
        <version>${mockito.version}</version>
        <scope>test</scope>
      </dependency>
      <dependency>
        <groupId>com.google.guava</groupId>
        <artifactId>guava-testlib</artifactId>
        <version>33.8.0-jre</version>
        <scope>test</scope>
      </dependency>
      <dependency>
        <groupId>com.h2database</groupId>
        <artifactId>h2</artifactId>
        <version>2.5.252</version>
      </dependency>
    </dependencies>
  </dependencyManagement>

  <dependencies>
    <dependency>
      <groupId>org.jspecify</groupId>
      <artifactId>jspecify</artifactId>
      <version>1.0.1</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.assertj</groupId>
      <artifactId>assertj-core</artifactId>
      <version>3.27.7</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <pluginManagement>
      <plugins>
        <plugin>
          <artifactId>maven-clean-plugin</artifactId>
          <version>3.5.0</version>
        </plugin>
        <plugin>
          <artifactId>maven-resources-plugin</artifactId>
          <version>3.5.0</version>
        </plugin>
        <plugin>
          <artifactId>maven-jar-plugin</artifactId>
          <!-- Later versions run the jar tool of Maven's own JDK, which cannot read a newer descriptor. -->
          <version>3.1.1</version>
          <configuration>
            <archive>
              <!-- Inflating classes would add a twentieth to the time that a store takes to open. -->
              <compress>false</compress>
            </archive>
          </configuration>
        </plugin>
        <plugin>
          <artifactId>maven-install-plugin</artifactId>
          <version>3.2.0</version>
        </plugin>
        <plugin>
          <artifactId>maven-dependency-plugin</artifactId>
          <version>3.11.0</version>
        </plugin>
        <plugin>
          <artifactId>maven-compiler-plugin</artifactId>
          <version>3.16.0</version>
          <configuration>
            <fork>true</fork>
            <compilerArgs>
              <arg>-J-XX:TieredStopAtLevel=1</arg>
              <arg>-J-XX:+UseSerialGC</arg>
            </compilerArgs>
          </configuration>
          <executions>
            <execution>
              <id>default-testCompile</id>
              <configuration>
                <useModulePath>false</useModulePath>
              </configuration>
            </execution>
          </executions>
        </plugin>
        <plugin>
          <artifactId>maven-surefire-plugin</artifactId>
          <version>3.6.1</version>
          <configuration>
            <!-- Unit tests run on the class path; ptypes.tests covers the module path with the built jars. -->
            <useModulePath>false</useModulePath>
            <argLine>${test.jvm.args}</argLine>
            <failIfNoSpecifiedTests>false</failIfNoSpecifiedTests>
          </configuration>
        </plugin>
      </plugins>
    </pluginManagement>

    <plugins>
      <plugin>
        <artifactId>maven-toolchains-plugin</artifactId>
        <version>3.3.0</version>
        <executions>
          <execution>
            <!-- Maven quotes the id when no JDK fits, and the plug-in's own message gives no advice. -->
            <id>needs JDK 25 or later: install one, such as Eclipse Temurin 25, and set JAVA_HOME to it if it is not found</id>
            <goals>
              <goal>select-jdk-toolchain</goal>
            </goals>
            <configuration>
              <version>[25,)</version>
              <!-- Also Maven's own JDK must be a toolchain, or java and jlink come from the PATH. -->
              <useJdk>Never</useJdk>
              <comparator>current,lts,version</comparator>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <!-- The linter, the null checker and the format check. On unless -Dquick is given. -->
    <profile>
      <id>lint</id>
      <activation>
        <property>
          <name>!quick</name>
        </property>
      </activation>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-compiler-plugin</artifactId>
            <configuration>
              <compilerArgs combine.children="append">
                <!-- "exports" would demand that users compile against JSpecify too. -->
                <arg>-Xlint:all,-exports,-processing</arg>
                <arg>-Werror</arg>
                <arg>-XDcompilePolicy=simple</arg>
                <arg>-XDaddTypeAnnotationsToSymbol=true</arg>
                <arg>--should-stop=ifError=FLOW</arg>
                <arg>-J--add-exports=jdk.compiler/com.sun.tools.javac.api=ALL-UNNAMED</arg>
                <arg>-J--add-exports=jdk.compiler/com.sun.tools.javac.file=ALL-UNNAMED</arg>
                <arg>-J--add-exports=jdk.compiler/com.sun.tools.javac.main=ALL-UNNAMED</arg>
                <arg>-J--add-exports=jdk.compiler/com.sun.tools.javac.model=ALL-UNNAMED</arg>
                <arg>-J--add-exports=jdk.compiler/com.sun.tools.javac.parser=ALL-UNNAMED</arg>
                <arg>-J--add-exports=jdk.compiler/com.sun.tools.javac.processing=ALL-UNNAMED</arg>
                <arg>-J--add-exports=jdk.compiler/com.sun.tools.javac.tree=ALL-UNNAMED</arg>
                <arg>-J--add-exports=jdk.compiler/com.sun.tools.javac.util=ALL-UNNAMED</arg>
                <arg>-J--add-opens=jdk.compiler/com.sun.tools.javac.code=ALL-UNNAMED</arg>
                <arg>-J--add-opens=jdk.compiler/com.sun.tools.javac.comp=ALL-UNNAMED</arg>
              </compilerArgs>
              <annotationProcessorPaths>
                <path>
                  <groupId>com.google.errorprone</groupId>
                  <artifactId>error_prone_core</artifactId>
                  <version>2.53.0</version>
                </path>
                <path>
                  <groupId>com.uber.nullaway</groupId>
                  <artifactId>nullaway</artifactId>
                  <version>0.14.4</version>
                </path>
              </annotationProcessorPaths>
            </configuration>
            <executions>
              <execution>
                <id>default-compile</id>
                <configuration>
                  <compilerArgs combine.children="append">
                    <arg>-Xdoclint:all/protected,-missing</arg>
                    <arg>${errorprone} -Xep:NullAway:ERROR -XepOpt:NullAway:OnlyNullMarked=true -XepOpt:NullAway:JSpecifyMode=true</arg>
                  </compilerArgs>
                </configuration>
              </execution>
              <execution>
                <id>default-testCompile</id>
                <configuration>
                  <compilerArgs combine.children="append">
                    <arg>${errorprone} -Xep:NullAway:OFF -XepOpt:NullAway:OnlyNullMarked=true</arg>
                  </compilerArgs>
                </configuration>
              </execution>
            </executions>
          </plugin>
          <!-- `mvn validate -Dformat=replace` rewrites the files instead of checking them. -->
          <plugin>
            <groupId>org.codehaus.mojo</groupId>
            <artifactId>exec-maven-plugin</artifactId>
            <version>3.6.4</version>
            <executions>
              <execution>
                <id>format</id>
                <inherited>false</inherited>
                <phase>validate</phase>
                <goals>
                  <goal>exec</goal>
                </goals>
                <configuration>
                  <executable>java</executable>
                  <includePluginDependencies>true</includePluginDependencies>
                  <arguments>
                    <argument>@.mvn/format.args</argument>
                    <argument>-classpath</argument>
                    <classpath/>
                    <argument>.mvn/Format.java</argument>
                    <argument>${format}</argument>
                  </arguments>
                </configuration>
              </execution>
            </executions>
            <dependencies>
              <dependency>
                <groupId>com.google.googlejavaformat</groupId>
                <artifactId>google-java-format</artifactId>
                <version>1.35.0</version>
              </dependency>
            </dependencies>
          </plugin>
        </plugins>
      </build>
      <properties>
        <format>check</format>
      </properties>
    </profile>

    <!-- Differential tests against CPython. -->
    <profile>
      <id>oracle</id>
      <properties>
        <groups>oracle</groups>
        <excludedGroups>soak</excludedGroups>
      </properties>
    </profile>

    <!-- Long runs and very large files. -->
    <profile>
      <id>soak</id>
      <properties>
        <groups>soak</groups>
        <excludedGroups>oracle</excludedGroups>
        <test.jvm.args>-Xmx1g</test.jvm.args>
      </properties>
    </profile>

    <!-- The page of `ptypes browse` in a real Chromium. -->
    <profile>
      <id>browser</id>
      <properties>
        <groups>browser</groups>
      </properties>
    </profile>

    <!-- Marks the modules that have Javadoc to release, unless they say otherwise. -->
    <profile>
      <id>documented</id>
      <activation>
        <file>
          <exists>src/main/java/ptypes</exists>
        </file>
      </activation>
      <properties>
        <javadoc.phase>package</javadoc.phase>
      </properties>
    </profile>

    <!-- Source and Javadoc jars. In ptypes.cli the same profile links the command's image. -->
    <profile>
      <id>release</id>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-source-plugin</artifactId>
            <version>3.4.0</version>
            <executions>
              <execution>
                <id>sources</id>
                <goals>
                  <goal>jar-no-fork</goal>
                </goals>
              </execution>
            </executions>
          </plugin>
          <!-- maven-javadoc-plugin reads descriptors on Maven's own JDK, which may be too old. -->
          <plugin>
            <groupId>org.codehaus.mojo</groupId>
            <artifactId>exec-maven-plugin</artifactId>
            <version>3.6.4</version>
            <executions>
              <execution>
                <id>javadoc</id>
                <phase>${javadoc.phase}</phase>
                <goals>
                  <goal>exec</goal>
                </goals>
                <configuration>
                  <executable>javadoc</executable>
                  <classpathScope>compile</classpathScope>
                  <arguments>
                    <argument>--module-path</argument>
                    <modulepath/>
                    <argument>--source-path=src/main/java</argument>
                    <argument>--module=${project.artifactId}</argument>
                    <!-- A tag for each parameter would only repeat the sentence above it. -->
                    <argument>-Xdoclint:all,-missing</argument>
                    <argument>-Werror</argument>
                    <argument>-quiet</argument>
                    <argument>-notimestamp</argument>
                    <argument>--no-fonts</argument>
                    <argument>-d</argument>
                    <argument>${project.build.directory}/javadoc</argument>
                  </arguments>
                </configuration>
              </execution>
            </executions>
          </plugin>
          <plugin>
            <artifactId>maven-jar-plugin</artifactId>
            <executions>
              <execution>
                <id>javadoc</id>
                <phase>${javadoc.phase}</phase>
                <goals>
                  <goal>jar</goal>
                </goals>
                <configuration>
                  <classesDirectory>${project.build.directory}/javadoc</classesDirectory>
                  <classifier>javadoc</classifier>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>

    <!-- Tests with Kotlin's compiler. No other build downloads it. -->
    <profile>
      <id>kotlin</id>
      <modules>
        <module>integrations/ptypes.kotlin.tests</module>
      </modules>
    </profile>

    <!-- Kafka Streams. No other build downloads Kafka. -->
    <profile>
      <id>kafka</id>
      <modules>
        <module>integrations/ptypes.kafka</module>
        <module>examples/ptypes.examples.streams</module>
        <module>benchmarks/ptypes.benchmarks.kafka</module>
      </modules>
    </profile>

    <profile>
      <id>benchmarks</id>
      <activation>
        <!-- For benchmarks/run, which sets it in MAVEN_OPTS. -->
        <property>
          <name>benchmarks</name>
        </property>
      </activation>
      <modules>
        <module>benchmarks</module>
      </modules>
    </profile>
  </profiles>
</project>
