<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>com.acme</groupId>
    <artifactId>consumers</artifactId>
    <version>1</version>
  </parent>
  <artifactId>hunt</artifactId>

  <properties>
    <stmatch.policies>greedy,correlated-proposals</stmatch.policies>
    <stmatch.huntArrivals>30e6</stmatch.huntArrivals>
  </properties>
</project>
