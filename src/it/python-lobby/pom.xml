<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <groupId>com.acme</groupId>
  <artifactId>python-lobby</artifactId>
  <version>1</version>
  <packaging>pom</packaging>

  <build>
    <plugins>
      <plugin>
        <groupId>org.stmatch</groupId>
        <artifactId>stmatch-maven-plugin</artifactId>
        <version>0.3.0</version>
        <configuration>
          <command>
            <argument>python3</argument>
            <argument>lobby.py</argument>
          </command>
          <standardFixtures>false</standardFixtures>
          <precision>1</precision>
          <maxServiceLoss>0.02</maxServiceLoss>
          <targets>
            <target><figure>ratingGap</figure><atMost>200</atMost></target>
          </targets>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
