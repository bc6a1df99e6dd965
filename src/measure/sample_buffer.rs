//! The samples that open cycles still need.
//!
//! Recent samples stay side by side in a ring, as the lanes made them. Only a lane whose cycle
//! outlasts the ring has its samples copied out.

use super::loop_areas::{Point, Trace};
use crate::joint::Reading;
use crate::numeric::Real;
use std::marker::PhantomData;

/// Samples in the ring. It fits a processor's second cache.
const RING: usize = 1024;
/// Samples that arrive between two looks at them.
pub(super) const CHUNK: usize = 64;

/// The joint's samples, or one source's.
struct Channel<R> {
    slips: Ring<R>,
    loads: Ring<R>,
    works: Ring<R>,
}

/// Plain numbers, aligned by hand: asking the allocator to align them fragments its heap.
struct Ring<R> {
    values: Vec<f64>,
    start: usize,
    lanes: PhantomData<R>,
}

impl<R: Real> Ring<R> {
    const LENGTH: usize = RING * R::LANES;

    fn new() -> Self {
        let values = vec![0.0; Self::LENGTH + 8];
        Self { start: values.as_ptr().align_offset(64).min(8), values, lanes: PhantomData }
    }

    #[inline(always)]
    fn rows(&self) -> &[f64] {
        &self.values[self.start..][..Self::LENGTH]
    }

    #[inline(always)]
    fn set(&mut self, index: usize, value: R) {
        value.store(&mut self.values[self.start + index % RING * R::LANES..][..R::LANES]);
    }

    #[inline(always)]
    fn get(&self, zero: R, index: usize) -> R {
        zero.load(&self.rows()[index % RING * R::LANES..][..R::LANES])
    }
}

/// One lane's samples from before the ring.
#[derive(Clone, Default)]
struct Older {
    indices: Vec<usize>,
    /// For each index, a point of each channel.
    points: Vec<Point>,
}

pub(super) struct SampleBuffer<R> {
    pub(super) length: usize,
    times: Box<[f64; RING]>,
    channels: Vec<Channel<R>>,
    older: Vec<Older>,
    /// The first sample that has not been copied out or given up.
    ring_start: usize,
}

impl<R: Real> SampleBuffer<R> {
    pub(super) fn new(channels: usize) -> Self {
        let channel = |_| Channel { slips: Ring::new(), loads: Ring::new(), works: Ring::new() };
        Self {
            length: 0,
            times: Box::new([0.0; RING]),
            channels: (0..channels).map(channel).collect(),
            older: vec![Older::default(); R::LANES],
            ring_start: 0,
        }
    }

    pub(super) fn channels(&self) -> usize {
        self.channels.len()
    }

    /// Sets a channel of the next sample.
    #[inline(always)]
    pub(super) fn set(&mut self, channel: usize, reading: Reading<R>) {
        let channel = &mut self.channels[channel];
        let index = self.length;
        channel.slips.set(index, reading.slip);
        channel.loads.set(index, reading.load);
        channel.works.set(index, reading.work);
    }

    #[inline(always)]
    pub(super) fn advance(&mut self, time: f64) {
        self.times[self.length % RING] = time;
        self.length += 1;
    }

    /// The joint's slips and loads of a recent sample.
    #[inline(always)]
    pub(super) fn row(&self, zero: R, index: usize) -> (R, R) {
        (self.channels[0].slips.get(zero, index), self.channels[0].loads.get(zero, index))
    }

    /// Frees the ring for another chunk. `needs` gives a lane's first needed sample and its last
    /// move, or `None` if it has ended.
    pub(super) fn make_room(&mut self, needs: impl Fn(usize) -> Option<(usize, usize)>) {
        let leaving = self.ring_start..(self.length + CHUNK).saturating_sub(RING);
        for lane in 0..R::LANES {
            let Some((first, last_move)) = needs(lane) else { continue };
            if first >= leaving.end && self.older[lane].indices.is_empty() {
                continue;
            }
            let mut older = std::mem::take(&mut self.older[lane]);
            let stale = older.indices.partition_point(|&index| index < first);
            older.indices.drain(..stale);
            older.points.drain(..stale * self.channels());
            // A long pause inside the dead band is thinned. Works are running totals, so none is lost.
            let is_kept = |index: &usize| index.is_multiple_of(CHUNK) || *index < last_move + RING;
            for index in (leaving.start.max(first)..leaving.end).filter(is_kept) {
                older.indices.push(index);
                for channel in 0..self.channels() {
                    older.points.push(self.recent(channel, lane).point(index));
                }
            }
            self.older[lane] = older;
        }
        self.ring_start = leaving.end;
    }

    pub(super) fn is_recent(&self, index: usize) -> bool {
        index >= self.ring_start
    }

    #[inline(always)]
    pub(super) fn recent(&self, channel: usize, lane: usize) -> Recent<'_, R> {
        let Channel { slips, loads, works } = &self.channels[channel];
        Recent {
            times: &self.times,
            slips: slips.rows(),
            loads: loads.rows(),
            works: works.rows(),
            lane,
            lanes: PhantomData,
        }
    }

    pub(super) fn whole(&self, channel: usize, lane: usize) -> Whole<'_, R> {
        Whole { buffer: self, channel, lane }
    }
}

/// One lane of one channel, as far back as the ring goes.
pub(super) struct Recent<'a, R> {
    times: &'a [f64; RING],
    slips: &'a [f64],
    loads: &'a [f64],
    works: &'a [f64],
    lane: usize,
    lanes: PhantomData<R>,
}

impl<R: Real> Trace for Recent<'_, R> {
    #[inline(always)]
    fn point(&self, index: usize) -> Point {
        let at = index % RING * R::LANES + self.lane % R::LANES;
        Point { time: self.times[index % RING], slip: self.slips[at], load: self.loads[at], work: self.works[at] }
    }
}

/// The same with the older samples. One that was thinned away reads as the last kept before it.
pub(super) struct Whole<'a, R> {
    buffer: &'a SampleBuffer<R>,
    channel: usize,
    lane: usize,
}

impl<R: Real> Trace for Whole<'_, R> {
    fn point(&self, index: usize) -> Point {
        let Self { buffer, channel, lane } = *self;
        if buffer.is_recent(index) {
            return buffer.recent(channel, lane).point(index);
        }
        let Older { indices, points } = &buffer.older[lane];
        let unthinned = index - indices[0];
        let row = if indices.get(unthinned) == Some(&index) {
            unthinned
        } else {
            indices.partition_point(|&kept| kept <= index) - 1
        };
        points[row * buffer.channels() + channel]
    }
}
