<?xml version="1.0" encoding="UTF-8"?>
<persistence xmlns="https://jakarta.ee/xml/ns/persistence" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
             xsi:schemaLocation="https://jakarta.ee/xml/ns/persistence https://jakarta.ee/xml/ns/persistence/persistence_3_0.xsd"
             version="3.0">
  <persistence-unit name="eatf">
    <jta-data-source>java:jboss/datasources/EatfDS</jta-data-source>
    <class>org.eatf.persistence.store.SessionRow</class>
    <class>org.eatf.persistence.store.TransferRow</class>
    <class>org.eatf.persistence.store.EventRow</class>
    <shared-cache-mode>NONE</shared-cache-mode>
    <validation-mode>NONE</validation-mode>
    <properties>
      <!-- These two let the unit start while the database is down. -->
      <property name="hibernate.dialect" value="org.hibernate.dialect.PostgreSQLDialect"/>
      <property name="hibernate.boot.allow_jdbc_metadata_access" value="false"/>
      <property name="hibernate.jdbc.batch_size" value="128"/>
      <property name="jboss.as.jpa.classtransformer" value="false"/>
    </properties>
  </persistence-unit>
</persistence>
