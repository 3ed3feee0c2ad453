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

  <artifactId>muffin-test-seed</artifactId>

  <name>Muffin test seed</name>
  <description>Brings jqwik to Muffin's own tests, with one seed for every property.</description>

  <properties>
    <muffin.unpublished>true</muffin.unpublished>
    <muffin.test.nativeAccess/>
  </properties>

  <dependencies>
    <dependency>
      <groupId>net.jqwik</groupId>
      <artifactId>jqwik-api</artifactId>
    </dependency>
    <dependency>
      <groupId>net.jqwik</groupId>
      <artifactId>jqwik-engine</artifactId>
      <scope>runtime</scope>
    </dependency>
  </dependencies>
</project>
