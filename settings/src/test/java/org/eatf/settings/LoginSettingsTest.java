package org.eatf.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LoginSettingsTest {
    @TempDir
    Path dataDir;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            EATF_LDAP_URL | ldap://ldap.example.net | ldap:// on loopback
            EATF_LDAP_URL | ldap://127.0.0.1.example.net | ldap:// on loopback
            EATF_LDAP_URL | ldaps://ldap.example.net/dc=net | a URL such as
            EATF_LDAP_URL | ldaps://ldap.example.net,ldap://localhost | expected all with ldaps
            EATF_LDAP_URL | '' | eatf.ldap.url is not set
            EATF_LDAP_USER_BASE | '' | eatf.ldap.user-base is not set
            EATF_LDAP_OPERATOR_GROUP | '' | eatf.ldap.operator-group is not set
            EATF_LDAP_OPERATOR_GROUP | operators | a distinguished name
            EATF_LDAP_USER_ATTRIBUTE | uid=* | an attribute
            EATF_LDAP_BIND_DN | cn=eatf | eatf.ldap.bind-password is not set
            EATF_MANAGEMENT_BIND | 192.0.2.1 | would reach eatf.management.bind in the clear
            EATF_MANAGEMENT_TLS_CERTIFICATE | a.pem | eatf.management.tls.key is not set
            """)
    void whatCannotWorkOrWouldShowPasswordsIsRefused(String variable, String value, String reason) {
        assertThatThrownBy(() -> with(variable, value))
                .isInstanceOf(SettingsException.class)
                .hasMessageContaining(reason);
    }

    @Test
    void severalDirectoriesMayBeNamed() {
        assertThat(with("EATF_LDAP_URL", "ldaps://a.example.net, ldaps://[2001:db8::1]:1636")
                        .get(Catalogue.LDAP_URL))
                .containsExactly("ldaps://a.example.net", "ldaps://[2001:db8::1]:1636");
    }

    private Settings with(String variable, String value) {
        Map<String, String> environment = new HashMap<>(Map.of(
                "EATF_DATA_DIR", dataDir.toString(),
                "EATF_LDAP_URL", "ldaps://ldap.example.net",
                "EATF_LDAP_USER_BASE", "ou=people,dc=example,dc=net",
                "EATF_LDAP_OPERATOR_GROUP", "cn=operators,dc=example,dc=net"));
        environment.put(variable, value);
        return Settings.load(environment);
    }
}
