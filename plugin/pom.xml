<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.stmatch</groupId>
    <artifactId>stmatch-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>stmatch-maven-plugin</artifactId>
  <name>stmatch-maven-plugin</name>
  <description>Gates matching policies and samplers in a Maven build.</description>

  <properties>
    <module.name>org.stmatch.maven</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.stmatch</groupId>
      <artifactId>stmatch-oracle</artifactId>
    </dependency>
    <dependency>
      <groupId>org.stmatch</groupId>
      <artifactId>stmatch-fixtures</artifactId>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-databind</artifactId>
    </dependency>
    <dependency>
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>net.jqwik</groupId>
      <artifactId>jqwik</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
