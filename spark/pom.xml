<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.bundlemix</groupId>
    <artifactId>bundlemix-parent</artifactId>
    <version>${revision}</version>
  </parent>

  <artifactId>spark</artifactId>
  <description>The same study on an Apache Spark cluster.</description>

  <properties>
    <module.name>org.bundlemix.spark</module.name>
    <test.compiler>${optimising}</test.compiler>
    <!-- What spark-submit passes to every JVM. -->
    <argLine>--add-opens=java.base/java.lang=ALL-UNNAMED --add-opens=java.base/java.lang.invoke=ALL-UNNAMED --add-opens=java.base/java.nio=ALL-UNNAMED --add-opens=java.base/java.net=ALL-UNNAMED --add-opens=java.base/java.util=ALL-UNNAMED --add-opens=java.base/sun.nio.ch=ALL-UNNAMED</argLine>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.bundlemix</groupId>
      <artifactId>report</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.bundlemix</groupId>
      <artifactId>flags</artifactId>
      <version>${project.version}</version>
    </dependency>
    <!-- Zips and workbooks need these. Unless they are named here, they count as Spark's, and stay out of the jar. -->
    <dependency>
      <groupId>commons-codec</groupId>
      <artifactId>commons-codec</artifactId>
      <version>1.19.0</version>
    </dependency>
    <dependency>
      <groupId>commons-io</groupId>
      <artifactId>commons-io</artifactId>
      <version>2.20.0</version>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-lang3</artifactId>
      <version>3.18.0</version>
    </dependency>
    <dependency>
      <groupId>org.apache.spark</groupId>
      <artifactId>spark-sql_2.13</artifactId>
      <version>4.0.5</version>
      <scope>provided</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-shade-plugin</artifactId>
        <configuration>
          <outputFile>${project.build.directory}/bundlemix-spark.jar</outputFile>
          <!-- The XML parser that reads workbooks must not become the cluster's. -->
          <filters combine.children="append">
            <filter>
              <artifact>com.fasterxml:aalto-xml</artifact>
              <excludes>
                <exclude>META-INF/services/**</exclude>
              </excludes>
            </filter>
          </filters>
          <!-- A cluster has its own versions of these. -->
          <relocations>
            <relocation>
              <pattern>com.fasterxml.jackson</pattern>
              <shadedPattern>org.bundlemix.spark.internal.jackson</shadedPattern>
            </relocation>
            <relocation>
              <pattern>com.fasterxml.aalto</pattern>
              <shadedPattern>org.bundlemix.spark.internal.aalto</shadedPattern>
            </relocation>
            <relocation>
              <pattern>org.codehaus.stax2</pattern>
              <shadedPattern>org.bundlemix.spark.internal.stax2</shadedPattern>
            </relocation>
            <relocation>
              <pattern>org.apache.commons</pattern>
              <shadedPattern>org.bundlemix.spark.internal.commons</shadedPattern>
            </relocation>
            <relocation>
              <pattern>com.google</pattern>
              <shadedPattern>org.bundlemix.spark.internal.google</shadedPattern>
            </relocation>
          </relocations>
          <transformers combine.children="append">
            <transformer implementation="org.apache.maven.plugins.shade.resource.ManifestResourceTransformer">
              <mainClass>org.bundlemix.spark.internal.SparkMain</mainClass>
              <manifestEntries>
                <Implementation-Version>${project.version}</Implementation-Version>
              </manifestEntries>
            </transformer>
          </transformers>
        </configuration>
      </plugin>
      <!-- The tests submit the finished jar, so they run after it is packaged. -->
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <environmentVariables>
            <SPARK_LOCAL_IP>127.0.0.1</SPARK_LOCAL_IP>
            <SPARK_LOCAL_HOSTNAME>localhost</SPARK_LOCAL_HOSTNAME>
          </environmentVariables>
        </configuration>
        <executions>
          <execution>
            <id>default-test</id>
            <phase>integration-test</phase>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
