//! Shakes a mass on one nailed joint, with a Newmark loop of its own around nailsim's joint.
//!
//! `cargo run --example newmark`

use nailsim::Joint;
use std::error::Error;
use std::f64::consts::TAU;

/// The keys of the joint. The units are N, mm and s.
pub const JOINT: &str = "preset = 'douglas-fir-6d'";
/// The weight on the joint.
pub const WEIGHT: f64 = 1500.0;
/// The viscous damping ratio, on the initial stiffness.
pub const DAMPING: f64 = 0.02;
/// The time step.
pub const DT: f64 = 0.001;
const GRAVITY: f64 = 9806.65;
const MAX_ITERATIONS: usize = 50;

/// Two seconds of a sine at 4 Hz that grows to 0.5 g.
pub fn ground_motion() -> Vec<f64> {
    let times = (0..=2000).map(|step| f64::from(step) * DT);
    times.map(|time| 0.25 * time * (4.0 * TAU * time).sin()).collect()
}

/// The slip at each step, by the average acceleration method. The ground starts from rest.
pub fn shake(joint: &mut Joint, ground_in_g: &[f64]) -> Result<Vec<f64>, Box<dyn Error>> {
    let mass = WEIGHT / GRAVITY;
    let viscosity = 2.0 * DAMPING * (joint.initial_stiffness() * mass).sqrt();
    let stiffness = 4.0 * mass / (DT * DT) + 2.0 * viscosity / DT;
    let mut velocity = 0.0;
    let mut acceleration = 0.0;
    let mut slips = vec![0.0];
    for ground in &ground_in_g[1..] {
        let load = -WEIGHT * ground + mass * (4.0 * velocity / DT + acceleration) + viscosity * velocity;
        let change = balance(joint, stiffness, load)?;
        joint.commit()?;
        acceleration = 4.0 * (change - velocity * DT) / (DT * DT) - acceleration;
        velocity = 2.0 * change / DT - velocity;
        slips.push(joint.slip());
    }
    Ok(slips)
}

/// Newton's method for the change of slip at which the joint, beside a spring of `stiffness`, carries `load`.
/// It leaves the joint with a trial at that slip.
fn balance(joint: &mut Joint, stiffness: f64, load: f64) -> Result<f64, Box<dyn Error>> {
    let mut change = 0.0;
    for _ in 0..MAX_ITERATIONS {
        let response = joint.trial(joint.slip() + change)?;
        let unbalanced = load - stiffness * change - response.load;
        if unbalanced.abs() < 1e-9 * WEIGHT {
            return Ok(change);
        }
        change += unbalanced / (stiffness + response.tangent);
    }
    Err("Newton's method did not converge".into())
}

/// Prints the peak slip and the dissipated work.
pub fn main() -> Result<(), Box<dyn Error>> {
    let mut joint = Joint::from_toml(JOINT, "N-mm")?;
    let slips = shake(&mut joint, &ground_motion())?;
    let peak = slips.iter().map(|slip| slip.abs()).fold(0.0, f64::max);
    println!("peak slip {peak:.3} mm, dissipated work {:.0} N mm", joint.dissipated_work());
    for warning in joint.warnings() {
        eprintln!("warning: {warning}");
    }
    Ok(())
}
