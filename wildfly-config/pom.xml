<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.eatf</groupId>
    <artifactId>eatf</artifactId>
    <version>0.2.0</version>
  </parent>
  <artifactId>wildfly-config</artifactId>
  <packaging>pom</packaging>

  <properties>
    <sources>${project.basedir}/src/main/wildfly</sources>
    <wildfly.home>${project.build.directory}/wildfly</wildfly.home>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.postgresql</groupId>
      <artifactId>postgresql</artifactId>
      <version>42.7.15</version>
    </dependency>
    <dependency>
      <groupId>org.eatf</groupId>
      <artifactId>console</artifactId>
      <version>${project.version}</version>
      <type>war</type>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.eatf</groupId>
      <artifactId>login-listener</artifactId>
      <version>${project.version}</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.eatf</groupId>
      <artifactId>settings</artifactId>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <!-- For JConsole. Keep it at the version of the server's WildFly Core. -->
      <groupId>org.wildfly.core</groupId>
      <artifactId>wildfly-cli</artifactId>
      <version>31.0.3.Final</version>
      <classifier>client</classifier>
      <scope>provided</scope>
      <exclusions>
        <exclusion>
          <groupId>*</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <!-- Galleon's own plugin, because WildFly's adds two vendor repositories to the build. -->
        <groupId>org.jboss.galleon</groupId>
        <artifactId>galleon-maven-plugin</artifactId>
        <version>6.1.1.Final</version>
        <executions>
          <execution>
            <phase>prepare-package</phase>
            <goals>
              <goal>provision-file</goal>
            </goals>
            <configuration>
              <provisioning-file>${sources}/provisioning.xml</provisioning-file>
              <install-dir>${wildfly.home}</install-dir>
              <record-state>false</record-state>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-antrun-plugin</artifactId>
        <version>3.2.0</version>
        <executions>
          <execution>
            <!-- Each step keeps a copy of its input beside its result, and is skipped while the two match. -->
            <id>check-provisioned</id>
            <phase>compile</phase>
            <goals>
              <goal>run</goal>
            </goals>
            <configuration>
              <exportAntProperties>true</exportAntProperties>
              <target xmlns:unless="ant:unless">
                <condition property="galleon.skip">
                  <filesmatch file1="${sources}/provisioning.xml" file2="${wildfly.home}/provisioning.xml"/>
                </condition>
                <delete unless:set="galleon.skip" dir="${wildfly.home}"/>
              </target>
            </configuration>
          </execution>
          <execution>
            <id>configure</id>
            <phase>package</phase>
            <goals>
              <goal>run</goal>
            </goals>
            <configuration>
              <target xmlns:unless="ant:unless">
                <property name="driver" value="${wildfly.home}/modules/org/postgresql/main"/>
                <property name="listener" value="${wildfly.home}/modules/org/eatf/login/main"/>
                <property name="result" value="${wildfly.home}/eatf"/>
                <property name="scratch" value="${project.build.directory}/configuring"/>
                <copy file="${sources}/provisioning.xml" todir="${wildfly.home}"/>
                <copy file="${sources}/postgresql-module.xml" tofile="${driver}/module.xml"/>
                <copy file="${org.postgresql:postgresql:jar}" tofile="${driver}/postgresql.jar" overwrite="true"/>
                <copy file="${sources}/login-listener-module.xml" tofile="${listener}/module.xml"/>
                <copy file="${org.eatf:login-listener:jar}" tofile="${listener}/login-listener.jar" overwrite="true"/>
                <copy file="${sources}/logging.properties" todir="${result}"/>
                <copy file="${sources}/jvm.options" todir="${result}"/>
                <copy file="${org.eatf:console:war}" tofile="${result}/console.war"/>
                <copy file="${org.eatf:settings:jar}" tofile="${listener}/settings.jar" overwrite="true"/>
                <!-- WildFly's client lacks SCRAM, so it gets the server's. -->
                <mkdir dir="${wildfly.home}/bin/client"/>
                <zip destfile="${wildfly.home}/bin/client/jboss-cli-client.jar" duplicate="preserve" filesonly="true">
                  <zipfileset src="${org.wildfly.core:wildfly-cli:jar:client}"/>
                  <zipgroupfileset dir="${wildfly.home}/modules" includes="**/wildfly-elytron-*-scram-*.jar"/>
                  <zipfileset file="${sources}/client-config.xml" fullpath="wildfly-config.xml"/>
                </zip>
                <property name="script" value="${project.build.directory}/eatf.cli"/>
                <concat destfile="${script}" fixlastline="true">
                  <filelist dir="${sources}" files="eatf.cli resources.cli"/>
                  <footer>stop-embedded-server${line.separator}</footer>
                </concat>
                <condition property="configured">
                  <filesmatch file1="${script}" file2="${result}/eatf.cli"/>
                </condition>
                <sequential unless:set="configured">
                  <delete dir="${scratch}"/>
                  <copy todir="${scratch}/configuration">
                    <fileset dir="${wildfly.home}/standalone/configuration"/>
                  </copy>
                  <java jar="${wildfly.home}/jboss-modules.jar" fork="true"
                        outputproperty="answers" resultproperty="status">
                    <jvmarg line="-XX:TieredStopAtLevel=1 -XX:+UseSerialGC"/>
                    <sysproperty key="jboss.server.base.dir" value="${scratch}"/>
                    <sysproperty key="java.util.logging.manager" value="org.jboss.logmanager.LogManager"/>
                    <env key="JBOSS_HOME" value="${wildfly.home}"/>
                    <arg value="-mp"/>
                    <arg value="${wildfly.home}/modules"/>
                    <arg value="org.jboss.as.cli"/>
                    <arg value="--echo-command"/>
                    <arg value="--file=${script}"/>
                  </java>
                  <fail message="eatf.cli failed:${line.separator}${answers}">
                    <condition>
                      <isfailure code="${status}"/>
                    </condition>
                  </fail>
                  <copy file="${scratch}/configuration/standalone.xml" todir="${result}" overwrite="true"/>
                  <copy file="${script}" todir="${result}" overwrite="true"/>
                </sequential>
              </target>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
