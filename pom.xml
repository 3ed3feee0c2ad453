<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <groupId>dev.muffin</groupId>
  <artifactId>muffin-parent</artifactId>
  <version>0.2.0</version>
  <packaging>pom</packaging>

  <name>Muffin</name>
  <description>Calls C from Java through plain interfaces and records, over java.lang.foreign.</description>
  <licenses>
    <license>
      <name>Apache-2.0</name>
      <url>https://www.apache.org/licenses/LICENSE-2.0.txt</url>
    </license>
  </licenses>

  <modules>
    <module>ffi-bom</module>
    <module>ffi-test-seed</module>
    <module>ffi-api</module>
    <module>ffi-core</module>
    <module>ffi-testkit</module>
    <module>ffi-types-std</module>
    <module>ffi-header</module>
    <module>ffi-prepare</module>
    <module>ffi-clojure</module>
    <module>ffi-maven-plugin</module>
    <module>ffi-tests</module>
    <module>ffi-compat</module>
    <module>ffi-bench</module>
  </modules>

  <properties>
    <maven.compiler.release>25</maven.compiler.release>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
    <project.build.outputTimestamp>2026-01-01T00:00:00Z</project.build.outputTimestamp>

    <jqwik.version>1.9.3</jqwik.version>
    <slf4j.version>2.0.20</slf4j.version>

    <!-- Each kind of build has its own folder, so that unchecked classes never pass as up to date. -->
    <muffin.target>target</muffin.target>

    <!-- Tests, benchmarks and examples set this. -->
    <muffin.unpublished>false</muffin.unpublished>
    <maven.install.skip>${muffin.unpublished}</maven.install.skip>
    <maven.deploy.skip>${muffin.unpublished}</maven.deploy.skip>
    <maven.javadoc.skip>${muffin.unpublished}</maven.javadoc.skip>
    <maven.source.skip>${muffin.unpublished}</maven.source.skip>

    <!-- The "exports" lint would have every user of Muffin require JSpecify. -->
    <muffin.lint>all,-exports</muffin.lint>
    <muffin.errorprone>-Xplugin:ErrorProne -XepExcludedPaths:.*/generated-sources/.*</muffin.errorprone>
    <muffin.nullaway>-Xep:NullAway:ERROR -XepOpt:NullAway:AnnotatedPackages=muffin -XepOpt:NullAway:JSpecifyMode=true ${muffin.nullaway.options}</muffin.nullaway>
    <muffin.nullaway.options/>

    <!-- Seeds every jqwik property: a number, or "random". -->
    <muffin.seed>1</muffin.seed>
    <muffin.test.nativeAccess>--enable-native-access=muffin.core</muffin.test.nativeAccess>
    <muffin.test.jvmOptions/>
  </properties>

  <dependencyManagement>
    <dependencies>
      <dependency>
        <groupId>dev.muffin</groupId>
        <artifactId>muffin-api</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.muffin</groupId>
        <artifactId>muffin-core</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.muffin</groupId>
        <artifactId>muffin-types-std</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.muffin</groupId>
        <artifactId>muffin-testkit</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.muffin</groupId>
        <artifactId>muffin-header</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.muffin</groupId>
        <artifactId>muffin-prepare</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.muffin</groupId>
        <artifactId>muffin-test-seed</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.slf4j</groupId>
        <artifactId>slf4j-api</artifactId>
        <version>${slf4j.version}</version>
      </dependency>
      <dependency>
        <groupId>net.jqwik</groupId>
        <artifactId>jqwik-api</artifactId>
        <version>${jqwik.version}</version>
      </dependency>
      <dependency>
        <groupId>net.jqwik</groupId>
        <artifactId>jqwik-engine</artifactId>
        <version>${jqwik.version}</version>
      </dependency>
      <dependency>
        <groupId>org.assertj</groupId>
        <artifactId>assertj-core</artifactId>
        <version>3.27.6</version>
      </dependency>
      <dependency>
        <groupId>org.junit</groupId>
        <artifactId>junit-bom</artifactId>
        <version>5.14.5</version>
        <type>pom</type>
        <scope>import</scope>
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
      <groupId>org.junit.platform</groupId>
      <artifactId>junit-platform-launcher</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.assertj</groupId>
      <artifactId>assertj-core</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <directory>${project.basedir}/${muffin.target}</directory>

    <testResources>
      <testResource>
        <directory>src/test/resources</directory>
      </testResource>
      <!-- A test sits beside the C that it calls. -->
      <testResource>
        <directory>src/test/java</directory>
        <excludes>
          <exclude>**/*.java</exclude>
        </excludes>
      </testResource>
    </testResources>

    <pluginManagement>
      <plugins>
        <plugin>
          <artifactId>maven-clean-plugin</artifactId>
          <version>3.5.0</version>
        </plugin>
        <plugin>
          <artifactId>maven-resources-plugin</artifactId>
          <version>3.3.1</version>
        </plugin>
        <plugin>
          <artifactId>maven-dependency-plugin</artifactId>
          <version>3.9.0</version>
          <executions>
            <!-- The launcher runs this, so that the programs it compiles can state their nullness. -->
            <execution>
              <id>annotations</id>
              <configuration>
                <includeScope>provided</includeScope>
                <includeArtifactIds>jspecify</includeArtifactIds>
              </configuration>
            </execution>
          </executions>
        </plugin>
        <plugin>
          <artifactId>maven-install-plugin</artifactId>
          <version>3.1.4</version>
        </plugin>
        <plugin>
          <artifactId>maven-deploy-plugin</artifactId>
          <version>3.1.4</version>
        </plugin>
        <plugin>
          <artifactId>maven-jar-plugin</artifactId>
          <version>3.4.2</version>
          <configuration>
            <!-- The plugin does not notice a deleted class. -->
            <forceCreation>true</forceCreation>
            <archive>
              <!-- Inflating each class would cost a short program a fiftieth of its time. -->
              <compress>false</compress>
              <!-- Prepared bindings tell a provider's version by these. -->
              <manifest>
                <addDefaultImplementationEntries>true</addDefaultImplementationEntries>
              </manifest>
            </archive>
          </configuration>
        </plugin>
        <plugin>
          <artifactId>maven-compiler-plugin</artifactId>
          <version>3.14.1</version>
          <configuration>
            <parameters>true</parameters>
            <!-- Tables of local variables are an eighth of what start-up has to parse. -->
            <debuglevel>lines,source</debuglevel>
            <proc>none</proc>
            <compilerArgs>
              <arg>-Xlint:${muffin.lint}</arg>
              <arg>-Werror</arg>
              <!-- Concatenation by invokedynamic spins classes at start-up. -->
              <arg>-XDstringConcat=inline</arg>
              <arg>-XDcompilePolicy=simple</arg>
              <arg>--should-stop=ifError=FLOW</arg>
            </compilerArgs>
          </configuration>
        </plugin>
        <plugin>
          <artifactId>maven-surefire-plugin</artifactId>
          <version>3.6.1</version>
          <configuration>
            <argLine>--illegal-native-access=deny ${muffin.test.nativeAccess} ${muffin.test.jvmOptions}</argLine>
            <includes>
              <include>**/*Test.java</include>
              <include>**/*Tests.java</include>
              <include>**/*Properties.java</include>
            </includes>
            <systemPropertyVariables>
              <muffin.seed>${muffin.seed}</muffin.seed>
              <muffin.root>${maven.multiModuleProjectDirectory}</muffin.root>
              <muffin.build.directory>${project.build.directory}</muffin.build.directory>
              <java.util.logging.config.file>${maven.multiModuleProjectDirectory}/.mvn/test-logging.properties</java.util.logging.config.file>
            </systemPropertyVariables>
            <properties>
              <configurationParameters>
                jqwik.database=
                jqwik.reporting.onlyfailures=true
              </configurationParameters>
            </properties>
          </configuration>
        </plugin>
      </plugins>
    </pluginManagement>
  </build>

  <profiles>
    <!-- The examples need libclang and C headers, and installing the library must not. -->
    <profile>
      <id>manual</id>
      <activation>
        <property>
          <name>!maven.test.skip</name>
        </property>
      </activation>
      <modules>
        <module>module-info-docs</module>
      </modules>
    </profile>
    <!-- Not activeByDefault: Maven drops such a profile, in silence, when any other is active. -->
    <profile>
      <id>checked</id>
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
                    <arg>${muffin.errorprone} ${muffin.nullaway}</arg>
                  </compilerArgs>
                </configuration>
              </execution>
              <execution>
                <id>default-testCompile</id>
                <configuration>
                  <compilerArgs combine.children="append">
                    <arg>${muffin.errorprone} -Xep:NullAway:OFF</arg>
                  </compilerArgs>
                </configuration>
              </execution>
            </executions>
          </plugin>
          <plugin>
            <groupId>com.diffplug.spotless</groupId>
            <artifactId>spotless-maven-plugin</artifactId>
            <version>3.11.0</version>
            <configuration>
              <java>
                <includes>
                  <include>src/*/java/**/*.java</include>
                </includes>
                <googleJavaFormat/>
              </java>
            </configuration>
            <executions>
              <execution>
                <id>check-format</id>
                <phase>process-sources</phase>
                <goals>
                  <goal>check</goal>
                </goals>
              </execution>
            </executions>
          </plugin>
          <plugin>
            <artifactId>maven-source-plugin</artifactId>
            <version>3.3.1</version>
            <executions>
              <execution>
                <id>attach-sources</id>
                <goals>
                  <goal>jar-no-fork</goal>
                </goals>
              </execution>
            </executions>
          </plugin>
          <plugin>
            <artifactId>maven-javadoc-plugin</artifactId>
            <version>3.12.0</version>
            <configuration>
              <doclint>all</doclint>
              <failOnWarnings>true</failOnWarnings>
              <detectOfflineLinks>false</detectOfflineLinks>
              <notimestamp>true</notimestamp>
              <quiet>true</quiet>
              <bottom>Muffin ${project.version}</bottom>
              <additionalOptions>
                <option>--no-fonts</option>
              </additionalOptions>
            </configuration>
            <executions>
              <execution>
                <id>attach-javadoc</id>
                <goals>
                  <goal>jar</goal>
                </goals>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
    <!-- -Dquick compiles and tests, with no formatter, Error Prone, NullAway, Javadoc or sources jar. -->
    <profile>
      <id>quick</id>
      <activation>
        <property>
          <name>quick</name>
        </property>
      </activation>
      <properties>
        <muffin.target>target/quick</muffin.target>
      </properties>
    </profile>
  </profiles>
</project>
