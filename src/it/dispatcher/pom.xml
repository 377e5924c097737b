<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>com.acme</groupId>
    <artifactId>consumers</artifactId>
    <version>1</version>
  </parent>
  <artifactId>dispatcher</artifactId>

  <properties>
    <stmatch.fixtures/>
  </properties>

  <build>
    <plugins>
      <plugin>
        <groupId>org.stmatch</groupId>
        <artifactId>stmatch-maven-plugin</artifactId>
        <configuration>
          <precision>1</precision>
          <targets>
            <target><figure>distance</figure><atMost>0.7</atMost></target>
            <target><figure>distance</figure><quantile>0.9</quantile><atMost>1.3</atMost></target>
          </targets>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
