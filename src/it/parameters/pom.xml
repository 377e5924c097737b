<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>com.acme</groupId>
    <artifactId>consumers</artifactId>
    <version>1</version>
  </parent>
  <artifactId>parameters</artifactId>

  <build>
    <plugins>
      <plugin>
        <groupId>org.stmatch</groupId>
        <artifactId>stmatch-maven-plugin</artifactId>
        <configuration>
          <policies>greedy, longest-queue</policies>
          <standardFixtures>true</standardFixtures>
          <only>
            <fixture>depot</fixture>
            <fixture>second-choice</fixture>
          </only>
          <minRatio>0.1</minRatio>
          <fixtureSettings>
            <fixture>
              <name>second-choice</name>
              <minRatio>1</minRatio>
            </fixture>
          </fixtureSettings>
          <targets>
            <target><fixture>depot</fixture><type>pallet</type><figure>served</figure><atLeast>0.1</atLeast></target>
            <target><type>*</type><figure>wait</figure><quantile>0.95</quantile><atMost>6</atMost></target>
          </targets>
        </configuration>
        <executions>
          <execution>
            <id>strict</id>
            <phase>test</phase>
            <goals>
              <goal>verify-no-fork</goal>
            </goals>
            <configuration>
              <seed>7</seed>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <id>picky</id>
      <build>
        <plugins>
          <plugin>
            <groupId>org.stmatch</groupId>
            <artifactId>stmatch-maven-plugin</artifactId>
            <configuration>
              <targets combine.children="append">
                <target><figure>served</figure><atLeast>0.47</atLeast></target>
              </targets>
            </configuration>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
