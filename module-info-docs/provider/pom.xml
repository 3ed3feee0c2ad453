<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.muffin</groupId>
    <artifactId>muffin-docs</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>muffin-example-provider</artifactId>

  <name>Muffin example: a provider module</name>
  <description>Teaches Muffin six JDK types, using muffin.api alone.</description>

  <dependencies>
    <dependency>
      <groupId>dev.muffin</groupId>
      <artifactId>muffin-api</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.muffin</groupId>
      <artifactId>muffin-testkit</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>dev.muffin</groupId>
      <artifactId>muffin-types-std</artifactId>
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
        <artifactId>maven-surefire-plugin</artifactId>
        <executions>
          <!-- The default execution uses the module path. -->
          <execution>
            <id>class-path</id>
            <goals>
              <goal>test</goal>
            </goals>
            <configuration>
              <useModulePath>false</useModulePath>
              <argLine>--illegal-native-access=deny --enable-native-access=ALL-UNNAMED ${muffin.test.jvmOptions}</argLine>
              <reportNameSuffix>class-path</reportNameSuffix>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
