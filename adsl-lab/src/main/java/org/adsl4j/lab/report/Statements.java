package org.adsl4j.lab.report;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.adsl4j.node.access.Band;
import org.adsl4j.protocol.payload.Coded;
import org.adsl4j.protocol.payload.Emergency;
import org.adsl4j.protocol.payload.ReceiveCapability;
import org.adsl4j.protocol.payload.Traffic;

/**
 * What a maker states in a Declaration of Conformity (A.4).
 *
 * @param erpDbm the effective radiated power on each band that the device sends on
 * @param optionalParameters empty to take them from the run
 * @param receives a band that is left out is taken from the device's Status
 * @param affirmed those of the further declarations that the maker makes
 */
public record Statements(
        Product product,
        Map<Band, Double> erpDbm,
        Optional<Set<OptionalParameter>> optionalParameters,
        Map<Band, ReceiveCapability> receives,
        Set<Assurance> affirmed,
        Signatory signatory) {
    public Statements {
        erpDbm = Map.copyOf(erpDbm);
        optionalParameters = optionalParameters.map(Set::copyOf);
        receives = Map.copyOf(receives);
        affirmed = Set.copyOf(affirmed);
        if (!erpDbm.values().stream().allMatch(Double::isFinite)) {
            throw new IllegalArgumentException("a power must be a finite number of dBm");
        }
    }

    /** The device and its maker, whose postal address is given line by line. */
    public record Product(
            String manufacturer, List<String> postalAddress, String name, String partNumber, String firmware) {
        public Product {
            postalAddress = List.copyOf(postalAddress);
        }
    }

    /** Who signs for the maker. Without a date, its place is left free for a pen. */
    public record Signatory(String name, String position, Optional<LocalDate> date) {}

    /** The fields of Traffic that a conforming device may leave without a value throughout. */
    public enum OptionalParameter implements Coded {
        EMERGENCY_STATUS,
        VERTICAL_RATE,
        VERTICAL_ACCURACY,
        VELOCITY_ACCURACY,
        NAVIGATION_INTEGRITY;

        boolean isIn(Traffic traffic) {
            return switch (this) {
                case EMERGENCY_STATUS -> traffic.emergency() != Emergency.UNDEFINED;
                case VERTICAL_RATE -> traffic.climbMetresPerSecond().isPresent();
                case VERTICAL_ACCURACY -> traffic.verticalAccuracy() > 0;
                case VELOCITY_ACCURACY -> traffic.velocityAccuracy() > 0;
                case NAVIGATION_INTEGRITY -> traffic.navigationIntegrity() > 0;
            };
        }
    }

    /** The template's four further declarations. */
    public enum Assurance implements Coded {
        QUALITY_CONTROL,
        EU_RULES_AND_CE_MARK,
        APPROVED_ADDRESSES,
        TRAFFIC_AND_STATUS
    }
}
