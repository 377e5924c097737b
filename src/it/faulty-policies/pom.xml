<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>com.acme</groupId>
    <artifactId>consumers</artifactId>
    <version>1</version>
  </parent>
  <artifactId>faulty-policies</artifactId>

  <build>
    <sourceDirectory>@project.basedir@/src/test/java/com/acme</sourceDirectory>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <configuration>
          <includes>
            <include>Faulty.java</include>
          </includes>
        </configuration>
      </plugin>
      <plugin>
        <groupId>org.stmatch</groupId>
        <artifactId>stmatch-maven-plugin</artifactId>
        <configuration>
          <excludes>
            <exclude>com.acme.Faulty$LoopsForEver</exclude>
          </excludes>
          <precision>1</precision>
          <argLine>-Xmx128m -XX:+UseSerialGC</argLine>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
