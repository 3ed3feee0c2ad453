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

  <artifactId>muffin-prepare</artifactId>

  <name>Muffin prepare</name>
  <description>Checks bindings at build time, and saves their classes.</description>

  <properties>
    <!-- It runs on the class path, since it drives what core does not export. It has no API. -->
    <maven.javadoc.skip>true</maven.javadoc.skip>
    <muffin.test.nativeAccess>--enable-native-access=ALL-UNNAMED</muffin.test.nativeAccess>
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
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-simple</artifactId>
      <version>${slf4j.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
