package org.eatf.callcontrol.identity.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import org.eatf.callcontrol.identity.Identities;
import org.eatf.callcontrol.message.SipMessage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TypedCallerTest {
    @ParameterizedTest
    @CsvSource({
        "+49 171 3920012, +491713920012, true",
        "+49 (0)171 3920012, +491713920012, true",
        "0049 171 3920012, +491713920012, true",
        "0171/3920012, +491713920012, true",
        "3920012, +491713920012, true",
        "<tel:+49-171-3920012>, sip:+491713920012@ims.example, true",
        "+491713920012, 01713920012, true",
        "+49171*, +491713920012, true",
        "0171 39*, +491713920012, true",
        "555 555*, +15555550100, true",
        "alice@IMS.example, sip:alice@ims.example, true",
        "sip:ali*, sip:alice@ims.example, true",
        "+431713920012, +491713920012, false",
        "+49171392001, +491713920012, false",
        "0012, +491713920012, false",
        "20012, +491713920012, false",
        "0713*, +491713920012, false",
        "3920012, sip:alice3920012, false"
    })
    void aCallerIsFoundInAnyUsualForm(String typed, String caller, boolean matches) {
        assertThat(TypedCaller.of(typed).matches(caller)).isEqualTo(matches);
    }

    @ParameterizedTest
    @ValueSource(strings = {"*", "+4*", " ", "<>"})
    void whatWouldMatchAnybodyIsRefused(String typed) {
        assertThatIllegalArgumentException().isThrownBy(() -> TypedCaller.of(typed));
    }

    @Test
    void theCallerIsItsNumberThoughItsImsiComesFirst() {
        SipMessage invite = SipMessage.request("INVITE", "urn:service:sos")
                .plus(
                        "P-Asserted-Identity",
                        "<sip:262011234567890@ims.mnc001.mcc262.3gppnetwork.org>, <tel:+491713920012>");

        assertThat(Identities.caller(invite)).isEqualTo("+491713920012");
    }
}
