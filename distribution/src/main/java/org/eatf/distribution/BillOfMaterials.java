package org.eatf.distribution;

import java.util.List;
import java.util.UUID;
import org.cyclonedx.Version;
import org.cyclonedx.exception.GeneratorException;
import org.cyclonedx.generators.BomGeneratorFactory;
import org.cyclonedx.model.Bom;
import org.cyclonedx.model.Component;
import org.cyclonedx.model.Dependency;
import org.cyclonedx.model.Hash;
import org.cyclonedx.model.License;
import org.cyclonedx.model.LicenseChoice;
import org.cyclonedx.model.Metadata;
import org.cyclonedx.util.LicenseResolver;

/** The parts as a CycloneDX document. */
final class BillOfMaterials {
    static final Version FORMAT = Version.VERSION_16;

    private BillOfMaterials() {}

    static String of(String version, List<Part> parts) throws GeneratorException {
        Component eatf = component(new Part("org.eatf", "eatf", version, List.of(), "", ""));
        eatf.setType(Component.Type.APPLICATION);
        Metadata metadata = new Metadata();
        metadata.setComponent(eatf);
        Bom bom = new Bom();
        bom.setSerialNumber("urn:uuid:" + UUID.randomUUID());
        bom.setMetadata(metadata);
        bom.setComponents(parts.stream().map(BillOfMaterials::component).toList());
        Dependency holds = new Dependency(eatf.getBomRef());
        bom.getComponents().forEach(component -> holds.addDependency(new Dependency(component.getBomRef())));
        bom.addDependency(holds);
        return BomGeneratorFactory.createJson(FORMAT, bom).toJsonString();
    }

    private static Component component(Part part) {
        Component component = new Component();
        component.setType(Component.Type.LIBRARY);
        component.setName(part.name());
        String purl = part.group().isEmpty() ? "pkg:generic/" : "pkg:maven/" + part.group() + "/";
        component.setPurl(purl + part.name() + (part.version().isEmpty() ? "" : "@" + part.version()));
        component.setBomRef(component.getPurl());
        if (!part.group().isEmpty()) {
            component.setGroup(part.group());
        }
        if (!part.version().isEmpty()) {
            component.setVersion(part.version());
        }
        if (!part.remark().isEmpty()) {
            component.setDescription(part.remark());
        }
        if (!part.sha256().isEmpty()) {
            component.addHash(new Hash(Hash.Algorithm.SHA_256, part.sha256()));
        }
        if (!part.licences().isEmpty()) {
            LicenseChoice licences = new LicenseChoice();
            part.licences().forEach(name -> licences.addLicense(licence(name)));
            component.setLicenses(licences);
        }
        return component;
    }

    /** The schema takes only an id from SPDX's list. */
    private static License licence(String name) {
        LicenseChoice known = LicenseResolver.resolve(name, false);
        License licence = new License();
        if (known != null
                && known.getLicenses() != null
                && known.getLicenses().stream().anyMatch(listed -> name.equals(listed.getId()))) {
            licence.setId(name);
        } else {
            licence.setName(name);
        }
        return licence;
    }
}
