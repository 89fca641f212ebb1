<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.bundlemix</groupId>
    <artifactId>bundlemix-parent</artifactId>
    <version>${revision}</version>
  </parent>

  <artifactId>manifold-testkit</artifactId>
  <description>The laws that every plugin must pass, as JUnit 5 contracts.</description>

  <properties>
    <module.name>org.bundlemix.testkit</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.bundlemix</groupId>
      <artifactId>manifold-api</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter-api</artifactId>
      <scope>compile</scope>
    </dependency>
  </dependencies>
</project>
