<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <!-- No parent: importing this must not pin a user's JUnit or slf4j. -->
  <groupId>dev.muffin</groupId>
  <artifactId>muffin-bom</artifactId>
  <version>0.2.0</version>
  <packaging>pom</packaging>

  <name>Muffin BOM</name>
  <description>One version for all of Muffin's modules.</description>
  <licenses>
    <license>
      <name>Apache-2.0</name>
      <url>https://www.apache.org/licenses/LICENSE-2.0.txt</url>
    </license>
  </licenses>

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
        <artifactId>muffin-clojure</artifactId>
        <version>${project.version}</version>
      </dependency>
    </dependencies>
  </dependencyManagement>

  <build>
    <pluginManagement>
      <plugins>
        <plugin>
          <artifactId>maven-clean-plugin</artifactId>
          <version>3.5.0</version>
        </plugin>
        <plugin>
          <artifactId>maven-install-plugin</artifactId>
          <version>3.1.4</version>
        </plugin>
        <plugin>
          <artifactId>maven-deploy-plugin</artifactId>
          <version>3.1.4</version>
        </plugin>
      </plugins>
    </pluginManagement>
  </build>
</project>
