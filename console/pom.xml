<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.eatf</groupId>
    <artifactId>eatf</artifactId>
    <version>0.2.0</version>
  </parent>
  <artifactId>console</artifactId>
  <packaging>war</packaging>

  <dependencies>
    <dependency>
      <groupId>jakarta.platform</groupId>
      <artifactId>jakarta.jakartaee-api</artifactId>
      <version>10.0.0</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.wildfly.security</groupId>
      <artifactId>wildfly-elytron-auth-server</artifactId>
      <version>2.8.2.Final</version>
      <scope>provided</scope>
    </dependency>
    <!-- Comes with hawtio. -->
    <dependency>
      <groupId>org.jolokia</groupId>
      <artifactId>jolokia-server-core</artifactId>
      <version>2.1.1</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>io.hawt</groupId>
      <artifactId>hawtio-war</artifactId>
      <version>4.2.0</version>
      <type>war</type>
      <scope>runtime</scope>
      <exclusions>
        <exclusion>
          <groupId>*</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
  </dependencies>

  <build>
    <finalName>console</finalName>
    <plugins>
      <plugin>
        <artifactId>maven-war-plugin</artifactId>
        <version>3.5.1</version>
        <configuration>
          <!-- Not the default, so that the files of a build with hawtio at the root are not packed. -->
          <webappDirectory>${project.build.directory}/webapp</webappDirectory>
          <webResources>
            <resource>
              <!-- The console shows a report's page, and looks like one. -->
              <directory>../reports/src/main/resources/org/eatf/cli/report/html</directory>
              <includes>
                <include>page.css</include>
                <include>call.css</include>
              </includes>
              <targetPath>app/report</targetPath>
            </resource>
          </webResources>
          <overlays>
            <overlay>
              <id>hawtio-pages</id>
              <groupId>io.hawt</groupId>
              <artifactId>hawtio-war</artifactId>
              <excludes>
                <exclude>META-INF/**</exclude>
                <exclude>WEB-INF/**</exclude>
              </excludes>
              <targetPath>hawtio</targetPath>
            </overlay>
            <overlay>
              <id>hawtio-libraries</id>
              <groupId>io.hawt</groupId>
              <artifactId>hawtio-war</artifactId>
              <includes>
                <include>WEB-INF/lib/**</include>
              </includes>
              <excludes>
                <!-- WildFly does the logging. -->
                <exclude>WEB-INF/lib/log4j-*</exclude>
                <exclude>WEB-INF/lib/slf4j-*</exclude>
                <!-- The console shows this server, and reaches out to no other. -->
                <exclude>WEB-INF/lib/jolokia-service-discovery-*</exclude>
                <exclude>WEB-INF/lib/jolokia-service-jsr160-*</exclude>
              </excludes>
            </overlay>
          </overlays>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
