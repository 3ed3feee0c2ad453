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

  <artifactId>muffin-docs</artifactId>
  <packaging>pom</packaging>

  <name>Muffin manual</name>
  <description>The manual, and its examples as JPMS modules that the build runs.</description>

  <properties>
    <muffin.unpublished>true</muffin.unpublished>
  </properties>

  <modules>
    <module>quickstart</module>
    <module>archive-lister</module>
    <module>snippets</module>
    <module>generated-binding</module>
    <module>kotlin</module>
    <module>provider</module>
    <module>provider-consumer</module>
    <module>convention</module>
  </modules>
</project>
