<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.eatf</groupId>
    <artifactId>eatf</artifactId>
    <version>0.2.0</version>
  </parent>
  <!-- Its packages are under org.eatf.cli, since their classes were released by those names. -->
  <artifactId>reports</artifactId>

  <dependencies>
    <dependency>
      <groupId>org.eatf</groupId>
      <artifactId>persistence</artifactId>
    </dependency>
    <dependency>
      <groupId>org.freemarker</groupId>
      <artifactId>freemarker</artifactId>
      <version>2.3.35</version>
    </dependency>
  </dependencies>
</project>
