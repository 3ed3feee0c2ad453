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

  <artifactId>muffin-compat</artifactId>

  <name>Muffin compatibility check</name>
  <description>Holds the exported API to the record of the released one.</description>

  <properties>
    <muffin.unpublished>true</muffin.unpublished>
    <muffin.test.nativeAccess/>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.muffin</groupId>
      <artifactId>muffin-header</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>dev.muffin</groupId>
      <artifactId>muffin-testkit</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <skipIfEmpty>true</skipIfEmpty>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
