package org.adsl4j.radio.survey;

import java.util.Optional;
import java.util.OptionalDouble;
import org.adsl4j.protocol.link.Channel;

/**
 * How well one channel can hear, judged by its last two seconds.
 *
 * @param deafness why it is deaf, if it is
 * @param noiseDbfs the power in its bandwidth between bursts, after cleaning; empty until that has been measured, and while the samples are dead
 * @param excessDb how far that lies above the rest of the input or the channel's own best, whichever is lower
 * @param deafShare the part of the whole stream for which it was deaf, from 0 to 1
 */
public record Hearing(
        Channel channel, Optional<Deafness> deafness, OptionalDouble noiseDbfs, double excessDb, double deafShare) {}
