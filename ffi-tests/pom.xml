<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.muffin</groupId>
    <artifactId>muffin-parent</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>muffin-tests</artifactId>

  <name>Muffin tests</name>
  <description>Tests that need several modules and compiled C.</description>

  <properties>
    <muffin.unpublished>true</muffin.unpublished>
    <muffin.test.nativeAccess>--enable-native-access=muffin.core,muffin.tests</muffin.test.nativeAccess>
    <!-- Only the scripts for those platforms run them. -->
    <excludedGroups>windows,musl</excludedGroups>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.muffin</groupId>
      <artifactId>muffin-api</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>dev.muffin</groupId>
      <artifactId>muffin-core</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>dev.muffin</groupId>
      <artifactId>muffin-types-std</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>dev.muffin</groupId>
      <artifactId>muffin-testkit</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>dev.muffin</groupId>
      <artifactId>muffin-test-seed</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <!-- Not a dependency: only a child JVM that asks for a log gets an slf4j provider. -->
        <artifactId>maven-dependency-plugin</artifactId>
        <executions>
          <execution>
            <id>slf4j-provider</id>
            <phase>process-test-resources</phase>
            <goals>
              <goal>copy</goal>
            </goals>
            <configuration>
              <artifactItems>
                <artifactItem>
                  <groupId>org.slf4j</groupId>
                  <artifactId>slf4j-simple</artifactId>
                  <version>${slf4j.version}</version>
                </artifactItem>
              </artifactItems>
              <outputDirectory>${project.build.directory}</outputDirectory>
              <stripVersion>true</stripVersion>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <!-- Freed memory is overwritten, by glibc and by Muffin, so that a late read is wrong. -->
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <environmentVariables>
            <MALLOC_PERTURB_>165</MALLOC_PERTURB_>
          </environmentVariables>
          <systemPropertyVariables>
            <muffin.poison>true</muffin.poison>
          </systemPropertyVariables>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <skipIfEmpty>true</skipIfEmpty>
        </configuration>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <id>no-machine-code</id>
      <activation>
        <property>
          <name>muffin.machineCode</name>
          <value>false</value>
        </property>
      </activation>
      <properties>
        <excludedGroups>windows,musl,machine-code</excludedGroups>
        <muffin.test.jvmOptions>-Dmuffin.machineCode=false</muffin.test.jvmOptions>
      </properties>
    </profile>
  </profiles>
</project>
