<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.muffin</groupId>
    <artifactId>muffin-docs</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>muffin-example-generated-binding</artifactId>

  <name>Muffin example: a generated binding</name>
  <description>Generates a binding from zlib.h in each build, and calls it.</description>

  <dependencies>
    <dependency>
      <groupId>dev.muffin</groupId>
      <artifactId>muffin-core</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.muffin</groupId>
      <artifactId>muffin-types-std</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.muffin</groupId>
      <artifactId>muffin-header</artifactId>
      <scope>provided</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>exec-maven-plugin</artifactId>
        <executions>
          <execution>
            <id>generate-zlib</id>
            <phase>generate-sources</phase>
            <goals>
              <goal>exec</goal>
            </goals>
            <configuration>
              <executable>${java.home}/bin/java</executable>
              <classpathScope>compile</classpathScope>
              <sourceRoot>${project.build.directory}/generated-sources/muffin</sourceRoot>
              <arguments>
                <argument>--enable-native-access=ALL-UNNAMED</argument>
                <argument>-classpath</argument>
                <classpath/>
                <argument>muffin.header.Main</argument>
                <argument>zlib.h</argument>
                <argument>--library=z</argument>
                <argument>--package=example.generated</argument>
                <argument>--name=Zlib</argument>
                <argument>--hints=src/main/hints/zlib.hints</argument>
                <argument>--out=${project.build.directory}/generated-sources/muffin</argument>
              </arguments>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
