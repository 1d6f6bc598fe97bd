package org.adsl4j.lab.check;

import static org.adsl4j.lab.check.Finding.Verdict.FAIL;
import static org.adsl4j.lab.check.Finding.Verdict.WARN;
import static org.adsl4j.lab.check.Sheet.secondsOf;
import static org.adsl4j.lab.check.Sheet.signed;

import java.util.List;
import java.util.function.Predicate;
import org.adsl4j.node.traffic.Report;
import org.adsl4j.protocol.network.Verification;

/** Whether announced signatures are there, verify, and keep their times (E.1.2, E.4). */
final class SignatureChecks {
    private static final double SPACING_SECONDS = 10;

    private static final String FORM = "Ed25519, without the parity";

    private final Sheet sheet;
    private final List<Report> announced;

    SignatureChecks(Sheet sheet) {
        this.sheet = sheet;
        announced = sheet.reports.stream()
                .filter(report -> report.packet().header().signed())
                .toList();
    }

    void run() {
        // A line of hex, which has no channel, may leave the signature out.
        List<Report> framed = announced.stream()
                .filter(report -> report.reception().channel().isPresent())
                .toList();
        unprotected(
                        "E.1.2",
                        "signature flag",
                        "a signature after each packet that announces one",
                        framed,
                        report -> report.packet().signature().isPresent())
                .advise(
                        "Send the 68 bytes of the signature after each packet whose flag is set, or clear the flag. Make sure too that"
                                + " the receiver keeps signatures.");
        validity();
        double jitter = sheet.tolerances.of(Tolerance.JITTER_MS) / 1000;
        sheet.spacing(
                        "E.4",
                        "signature spacing",
                        FAIL,
                        "10 s or more",
                        Gap.between(
                                sheet.timed(report -> report.packet().header().signed())),
                        gap -> gap.seconds() < SPACING_SECONDS - jitter)
                .advise(
                        "Let a full 10 s pass between signed packets. Signing every tenth packet is not enough, as their place in the slot varies.");
        time();
    }

    private void validity() {
        List<Report> checked = announced.stream()
                .filter(report -> report.verification() != Verification.ABSENT)
                .toList();
        List<Report> overParity = checked.stream()
                .filter(report -> report.verification() == Verification.VALID_OVER_PARITY)
                .toList();
        if (checked.isEmpty()) {
            boolean hasAny = announced.stream()
                    .anyMatch(report -> report.packet().signature().isPresent());
            sheet.unobserved(
                    "E.4.2",
                    "signature",
                    FORM,
                    hasAny ? "give the public key with --keys" : "no packet has a signature");
        } else if (!overParity.isEmpty()
                && checked.stream().allMatch(report -> report.verification().isValid())) {
            sheet.tally("E.4.2", "signature", WARN, FORM, checked, overParity)
                    .note("they cover the parity, as D.2 has it")
                    .advise(
                            "Sign the header, the scrambled data and the time, and leave the parity out. Receivers that follow E.4.2 refuse the other form.");
        } else {
            unprotected(
                            "E.4.2",
                            "signature",
                            FORM,
                            checked,
                            report -> report.verification().isValid())
                    .advise(
                            "Sign the network header, the scrambled data and the little-endian time with the key whose public half was given."
                                    + " Noise can spoil a signature, so repeat a doubtful run with a stronger signal.");
        }
    }

    /** A signature has no parity, so noise cuts off or spoils some of a good device's. Only clear ones can convict. */
    private Sheet.Entry unprotected(
            String clause, String check, String expected, List<Report> subject, Predicate<Report> holds) {
        double clearDb = sheet.tolerances.of(Tolerance.SIGNATURE_DB);
        List<Report> clear = subject.stream()
                .filter(report -> report.reception().snrDb().orElse(clearDb) >= clearDb
                        && report.reception().correctedBits() == 0)
                .toList();
        long wrong = clear.stream().filter(holds.negate()).count();
        boolean isProven = wrong > 0 && (wrong == clear.size() || sheet.exceedsGlitches(wrong, clear.size()));
        return sheet.each(clause, check, isProven ? FAIL : WARN, expected, subject, holds);
    }

    /** The time is in whole seconds, so the middle of its second is compared. */
    private void time() {
        double limit = 0.5 + sheet.tolerances.of(Tolerance.SIGNATURE_SECONDS) + sheet.tolerances.clockSeconds();
        List<Reading> errors = announced.stream()
                .filter(report -> report.verification().isValid()
                        && report.reception().time().isPresent())
                .map(report -> new Reading(
                        report,
                        (double) report.packet()
                                        .signature()
                                        .orElseThrow()
                                        .time()
                                        .getEpochSecond()
                                + 0.5
                                - secondsOf(report),
                        limit))
                .toList();
        List<Report> wrong = Reading.beyond(errors);
        sheet.tally("E.4.1", "signature time", FAIL, "the time of sending", Reading.reports(errors), wrong)
                .note(
                        wrong.isEmpty()
                                ? ""
                                : "those are off by "
                                        + signed(
                                                Reading.median(errors.stream()
                                                        .filter(Reading::isBeyond)
                                                        .toList()),
                                                0) + " s")
                .advise(
                        "Put the UTC second of sending into the signature, counted from 1970. An error of +18 s means GPS time, and one of whole hours means local time in the device or the logger.")
                .plot(() -> Reading.plot("Signature's time less the time of reception", "seconds", errors, wrong));
    }
}
