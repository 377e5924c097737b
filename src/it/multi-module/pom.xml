<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>com.acme</groupId>
    <artifactId>consumers</artifactId>
    <version>1</version>
  </parent>
  <artifactId>multi-module</artifactId>
  <packaging>pom</packaging>

  <modules>
    <module>rules</module>
    <module>dispatch</module>
    <module>acceptance</module>
    <module>in-tests</module>
  </modules>

  <build>
    <plugins>
      <plugin>
        <groupId>org.stmatch</groupId>
        <artifactId>stmatch-maven-plugin</artifactId>
        <configuration>
          <minRatio>0.7</minRatio>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
