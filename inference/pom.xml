<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.bundlemix</groupId>
    <artifactId>bundlemix-parent</artifactId>
    <version>${revision}</version>
  </parent>

  <artifactId>inference</artifactId>
  <description>Change points, tests, embeddings and regression.</description>

  <properties>
    <module.name>org.bundlemix.inference</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.bundlemix</groupId>
      <artifactId>manifold-api</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-statistics-distribution</artifactId>
      <version>1.1</version>
    </dependency>
    <dependency>
      <groupId>org.bundlemix</groupId>
      <artifactId>transport</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.bundlemix</groupId>
      <artifactId>estimators</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.bundlemix</groupId>
      <artifactId>manifold-sphere</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.bundlemix</groupId>
      <artifactId>manifold-lie</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-databind</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
