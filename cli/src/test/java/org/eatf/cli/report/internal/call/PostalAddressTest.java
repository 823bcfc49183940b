package org.eatf.cli.report.internal.call;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PostalAddressTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            country=DE, A1=Bayern, A3=München, RD=Talweg, HNO=8, HNS=a, PC=80331 | Talweg 8a, 80331 München, Bayern, Germany
            country=US, A1=IL, A3=Elgin, PRD=N, RD=Elm, STS=St, HNO=21, PC=60120 | 21 N Elm St, Elgin, IL 60120, United States
            country=fr, A3=Lyon, STP=rue, RD=Neuve, HNO=4, HNS=bis, PC=69001     | 4 bis rue Neuve, 69001 Lyon, France
            country=JP, A1=東京都, A3=港区, A4=芝, HNO=4, PC=105-0014               | Japan, 105-0014, 東京都, 港区, 芝, 4
            country=UK, A3=Bath, PCN=Bath, A6=Mill Lane, HNO=2, FLR=3, UNIT=Unit B | Unit B, floor 3, 2 Mill Lane, Bath, UK
            A3=Graz, LOC=left, behind the barn, gate=4, A3=Gradec | Graz (location: left, behind the barn; gate: 4; A3: Gradec)
            LMK=the old mill                                      | landmark: the old mill
            1 Example Street, A3=Springfield                      | 1 Example Street, A3=Springfield
            """)
    void writesAnAddressAsItsCountryDoes(String stored, String written) {
        assertThat(PostalAddress.of(stored)).isEqualTo(written);
    }

    @ParameterizedTest
    @ValueSource(strings = {"DE", "US", "FR", "JP", "nowhere"})
    void losesNoElement(String country) {
        List<String> names =
                Arrays.asList(("A1 A2 A3 A4 A5 A6 PRM PRD STP RD STS POD POM RDSEC RDBR RDSUBBR HNP HNO HNS LMK"
                                + " LOC FLR NAM PC BLD UNIT ROOM SEAT PLC PCN POBOX ADDCODE MP PN other")
                        .split(" "));
        String stored = names.stream().map(name -> name + "=[" + name + "]").collect(Collectors.joining(", "));

        String written = PostalAddress.of("country=" + country + ", " + stored);

        names.forEach(name -> assertThat(written).containsOnlyOnce("[" + name + "]"));
    }
}
