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

  <artifactId>muffin-example-generated-binding</artifactId>

  <name>Muffin example: a generated binding</name>
  <description>Generates a binding from zlib.h, prepares it, and calls it.</description>

  <properties>
    <muffin.test.jvmOptions>-Dmuffin.prepared=require</muffin.test.jvmOptions>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.muffin</groupId>
      <artifactId>muffin-core</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.muffin</groupId>
      <artifactId>muffin-types-std</artifactId>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>dev.muffin</groupId>
        <artifactId>muffin-maven-plugin</artifactId>
        <version>0.2.0</version>
        <executions>
          <execution>
            <id>zlib</id>
            <goals>
              <goal>generate</goal>
            </goals>
            <configuration>
              <headers>zlib.h</headers>
              <library>z</library>
              <packageName>example.generated</packageName>
              <name>Zlib</name>
              <hints>src/main/hints/zlib.hints</hints>
            </configuration>
          </execution>
          <execution>
            <id>bindings</id>
            <goals>
              <goal>prepare</goal>
            </goals>
            <configuration>
              <types>example.generated.Zlib</types>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
