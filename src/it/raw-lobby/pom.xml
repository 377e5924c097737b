<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <groupId>com.acme</groupId>
  <artifactId>raw-lobby</artifactId>
  <version>1</version>

  <properties>
    <maven.compiler.release>17</maven.compiler.release>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.stmatch</groupId>
      <artifactId>stmatch-oracle</artifactId>
      <version>0.3.0</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-resources-plugin</artifactId>
        <version>3.5.0</version>
      </plugin>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <version>3.16.0</version>
      </plugin>
      <plugin>
        <groupId>org.stmatch</groupId>
        <artifactId>stmatch-maven-plugin</artifactId>
        <version>0.3.0</version>
        <configuration>
          <query>evening.sql</query>
          <rewards>exports/rewards.csv</rewards>
          <attributes><attribute>rating</attribute></attributes>
          <timeUnit>second</timeUnit>
          <standardFixtures>false</standardFixtures>
          <only>evening-replay</only>
          <targets><target><figure>ratingGap</figure><atMost>180</atMost></target></targets>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
