<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.eatf</groupId>
    <artifactId>eatf</artifactId>
    <version>0.2.0</version>
  </parent>
  <artifactId>distribution</artifactId>
  <description>Builds the package for operators. Its classes list what the package holds, and are not in it.</description>

  <properties>
    <package.name>eatf-${project.version}</package.name>
    <package.archive>${project.build.directory}/${package.name}.tar.gz</package.archive>
    <!-- The Java that the tests run the package on. -->
    <package.java>${java.home}</package.java>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.eatf</groupId>
      <artifactId>cli</artifactId>
    </dependency>
    <dependency>
      <!-- As a pom, so that Maven resolves the libraries inside the EAR, and with them their licences. -->
      <groupId>org.eatf</groupId>
      <artifactId>ear</artifactId>
      <version>${project.version}</version>
      <type>pom</type>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>org.cyclonedx</groupId>
      <artifactId>cyclonedx-core-java</artifactId>
      <version>12.2.0</version>
      <exclusions>
        <!-- The command has these, and it is its versions that must be resolved. -->
        <exclusion>
          <groupId>commons-io</groupId>
          <artifactId>*</artifactId>
        </exclusion>
        <exclusion>
          <groupId>commons-codec</groupId>
          <artifactId>*</artifactId>
        </exclusion>
        <exclusion>
          <groupId>org.apache.commons</groupId>
          <artifactId>commons-lang3</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>org.awaitility</groupId>
      <artifactId>awaitility</artifactId>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>org.cyclonedx</groupId>
        <artifactId>cyclonedx-maven-plugin</artifactId>
        <version>2.9.3</version>
        <executions>
          <execution>
            <phase>prepare-package</phase>
            <goals>
              <goal>makeBom</goal>
            </goals>
            <configuration>
              <outputName>resolved</outputName>
              <outputFormat>json</outputFormat>
              <skipAttach>true</skipAttach>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-antrun-plugin</artifactId>
        <version>3.2.0</version>
        <executions>
          <execution>
            <phase>package</phase>
            <goals>
              <goal>run</goal>
            </goals>
            <configuration>
              <target>
                <property name="root" location="${project.basedir}/.."/>
                <property name="stage" location="${project.build.directory}/stage"/>
                <delete dir="${stage}"/>
                <copy todir="${stage}">
                  <fileset dir="${project.basedir}/src/main/package"/>
                  <fileset dir="${root}" includes="README.md docs/** monitoring/** examples/**"/>
                  <fileset dir="${root}/ear/target" includes="eatf.ear"/>
                  <fileset dir="${root}/wildfly-config/target" includes="wildfly/**"
                           excludes="**/*.bat **/*.ps1 wildfly/bin/systemd/** wildfly/standalone/**"/>
                </copy>
                <copy todir="${stage}/cli">
                  <fileset dir="${root}/cli/target" includes="eatf-cli.jar lib/*.jar"/>
                </copy>
                <concat destfile="${stage}/own-wildfly.cli" fixlastline="true">
                  <filelist dir="${root}/wildfly-config/src/main/wildfly" files="own-wildfly.cli resources.cli"/>
                  <footer>stop-embedded-server${line.separator}</footer>
                </concat>
                <java classname="org.eatf.distribution.Inventory" classpathref="maven.runtime.classpath"
                      fork="true" failonerror="true">
                  <jvmarg line="-XX:TieredStopAtLevel=1 -XX:+UseSerialGC"/>
                  <arg file="${stage}"/>
                  <arg file="${project.build.directory}/resolved.json"/>
                  <arg value="${project.version}"/>
                </java>
                <property name="programs" value="bin/eatf wildfly/bin/*.sh examples/**/run"/>
                <tar destfile="${package.archive}" compression="gzip" longfile="posix">
                  <tarfileset dir="${stage}" prefix="${package.name}" excludes="${programs}"/>
                  <tarfileset dir="${stage}" prefix="${package.name}" includes="${programs}" filemode="755"/>
                </tar>
              </target>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-failsafe-plugin</artifactId>
        <executions>
          <execution>
            <goals>
              <goal>integration-test</goal>
              <goal>verify</goal>
            </goals>
          </execution>
        </executions>
        <configuration>
          <argLine>-XX:TieredStopAtLevel=1 -XX:+UseSerialGC</argLine>
          <systemPropertyVariables>
            <package.archive>${package.archive}</package.archive>
            <package.java>${package.java}</package.java>
          </systemPropertyVariables>
        </configuration>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <!-- Lets StockWildFlyIT run. It downloads 260 MB. -->
      <id>stock-wildfly</id>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-dependency-plugin</artifactId>
            <executions>
              <execution>
                <phase>pre-integration-test</phase>
                <goals>
                  <goal>copy</goal>
                </goals>
                <configuration>
                  <artifactItems>
                    <artifactItem>
                      <groupId>org.wildfly</groupId>
                      <artifactId>wildfly-dist</artifactId>
                      <version>39.0.1.Final</version>
                      <type>zip</type>
                      <destFileName>stock-wildfly.zip</destFileName>
                    </artifactItem>
                  </artifactItems>
                  <outputDirectory>${project.build.directory}</outputDirectory>
                </configuration>
              </execution>
            </executions>
          </plugin>
          <plugin>
            <artifactId>maven-failsafe-plugin</artifactId>
            <configuration>
              <systemPropertyVariables>
                <stock.wildfly>${project.build.directory}/stock-wildfly.zip</stock.wildfly>
              </systemPropertyVariables>
            </configuration>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
