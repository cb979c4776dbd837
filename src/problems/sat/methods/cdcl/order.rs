//! Which variable to decide next: a heap, by how often each took part in recent conflicts (VSIDS).

const DECAY: f64 = 0.95;
/// Activities are scaled down at this size, long before they overflow.
const RESCALE_AT: f64 = 1e100;
const RESCALE_BY: f64 = 1e-100;
const ABSENT: u32 = u32::MAX;

pub struct Order {
    activity: Vec<f64>,
    /// What a conflict adds. Raising it is the same as letting all activities decay.
    increment: f64,
    heap: Vec<u32>,
    places: Vec<u32>,
}

impl Order {
    pub fn new(variables: usize) -> Self {
        let all: Vec<u32> = (0..variables as u32).collect();
        Self { activity: vec![0.0; variables], increment: 1.0, heap: all.clone(), places: all }
    }

    pub fn bump(&mut self, variable: usize) {
        self.activity[variable] += self.increment;
        if self.places[variable] != ABSENT {
            self.rise(self.places[variable] as usize, variable as u32);
        }
    }

    pub fn decay(&mut self) {
        self.increment /= DECAY;
        if self.increment > RESCALE_AT {
            self.activity.iter_mut().for_each(|activity| *activity *= RESCALE_BY);
            self.increment *= RESCALE_BY;
        }
    }

    #[inline]
    pub fn insert(&mut self, variable: usize) {
        if self.places[variable] == ABSENT {
            self.heap.push(variable as u32);
            self.rise(self.heap.len() - 1, variable as u32);
        }
    }

    /// Removes the most active variable.
    pub fn pop(&mut self) -> Option<usize> {
        let last = self.heap.pop()?;
        let top = self.heap.first().copied().unwrap_or(last);
        if top != last {
            self.sink(last);
        }
        self.places[top as usize] = ABSENT;
        Some(top as usize)
    }

    #[inline]
    fn beats(&self, variable: u32, other: u32) -> bool {
        self.activity[variable as usize] > self.activity[other as usize]
    }

    #[inline]
    fn put(&mut self, place: usize, variable: u32) {
        self.heap[place] = variable;
        self.places[variable as usize] = place as u32;
    }

    fn rise(&mut self, mut place: usize, variable: u32) {
        while place > 0 && self.beats(variable, self.heap[(place - 1) / 2]) {
            self.put(place, self.heap[(place - 1) / 2]);
            place = (place - 1) / 2;
        }
        self.put(place, variable);
    }

    /// Fills the top's place.
    fn sink(&mut self, variable: u32) {
        let mut place = 0;
        while let Some(&left) = self.heap.get(2 * place + 1) {
            let goes_right = self.heap.get(2 * place + 2).is_some_and(|&right| self.beats(right, left));
            let child = 2 * place + 1 + usize::from(goes_right);
            if !self.beats(self.heap[child], variable) {
                break;
            }
            self.put(place, self.heap[child]);
            place = child;
        }
        self.put(place, variable);
    }
}
