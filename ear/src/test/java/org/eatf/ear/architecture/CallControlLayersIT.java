package org.eatf.ear.architecture;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaConstructorCall;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eatf.ear.harness.Command;
import org.junit.jupiter.api.Test;

/** The order within call control, as docs/architecture.md draws it. */
class CallControlLayersIT {
    private static final String ROOT = "org.eatf.callcontrol";
    private static final String ACCESS = ROOT + ".internal.session.Access";
    private static final int LONGEST_CYCLE = 4;

    /** What every layer may use, and what uses none. */
    private static final List<String> BELOW_ALL =
            packages("message message.internal identity identity.internal sdp fact stored internal");

    /** From the bottom. */
    private static final List<String> LAYERS = packages("internal.dialog internal.media internal.session"
            + " internal.release internal.transfer internal.anchoring internal.recovery call routing");

    private static final JavaClasses CLASSES =
            new ClassFileImporter().importPath(Command.CHECKOUT.resolve("call-control/target/classes"));

    @Test
    void everyPackageHasItsPlace() {
        assertThat(CLASSES.stream().map(JavaClass::getPackageName).filter(name -> !name.equals(ROOT)))
                .isSubsetOf(Stream.concat(BELOW_ALL.stream(), LAYERS.stream()).toList())
                .containsAll(LAYERS);
    }

    @Test
    void noLayerUsesOneAboveIt() {
        mayNotUse(BELOW_ALL, LAYERS);
        for (int layer = 0; layer + 1 < LAYERS.size(); layer++) {
            mayNotUse(List.of(LAYERS.get(layer)), LAYERS.subList(layer + 1, LAYERS.size()));
        }
    }

    @Test
    void noCycleHasMoreThanFourClasses() {
        Map<String, Set<String>> uses = new HashMap<>();
        for (JavaClass type : CLASSES) {
            Set<String> used = uses.computeIfAbsent(outermost(type), absent -> new TreeSet<>());
            type.getDirectDependenciesFromSelf().stream()
                    .map(dependency -> outermost(dependency.getTargetClass().getBaseComponentType()))
                    .filter(name -> name.startsWith(ROOT))
                    .forEach(used::add);
        }
        Map<String, Set<String>> reaches =
                uses.keySet().stream().collect(Collectors.toMap(name -> name, name -> reachable(name, uses)));

        assertThat(reaches.keySet())
                .isNotEmpty()
                .allSatisfy(name -> assertThat(reaches.get(name))
                        .filteredOn(
                                other -> reaches.getOrDefault(other, Set.of()).contains(name))
                        .hasSizeLessThanOrEqualTo(LONGEST_CYCLE));
    }

    @Test
    void onlyTheTableAndItsStoredFormMakeAStateOfAccess() {
        DescribedPredicate<JavaConstructorCall> makesAState = DescribedPredicate.describe(
                "it makes a state", call -> call.getTargetOwner().isAssignableTo(ACCESS));
        noClasses()
                .that()
                .haveNameNotMatching(ACCESS + "(Format|\\$.*)?")
                .should()
                .callConstructorWhere(makesAState)
                .check(CLASSES);
    }

    @Test
    void noLayerCanWriteTheFieldsOfAnother() {
        fields().that().arePublic().or().areProtected().should().beFinal().check(CLASSES);
    }

    private static void mayNotUse(List<String> users, List<String> used) {
        noClasses()
                .that()
                .resideInAnyPackage(users.toArray(String[]::new))
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(used.toArray(String[]::new))
                .check(CLASSES);
    }

    private static Set<String> reachable(String start, Map<String, Set<String>> uses) {
        Set<String> found = new TreeSet<>();
        Deque<String> ahead = new ArrayDeque<>(List.of(start));
        while (!ahead.isEmpty()) {
            uses.getOrDefault(ahead.pop(), Set.of()).stream().filter(found::add).forEach(ahead::push);
        }
        return found;
    }

    /** A nested class counts as a part of the class around it. */
    private static String outermost(JavaClass type) {
        return type.getName().replaceFirst("\\$.*", "");
    }

    private static List<String> packages(String names) {
        return Stream.of(names.split(" ")).map(name -> ROOT + "." + name).toList();
    }
}
