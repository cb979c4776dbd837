//! Finding and leaving out the keyed things of a figure.

use super::{Figure, Form, Grip, Handle, Key, Role, Scene, Shape};

impl Shape {
    /// The key of each item of a batch, or of the whole.
    pub fn keys(&self) -> impl Iterator<Item = Key> {
        self.item_keys.iter().copied().chain(self.style.key)
    }

    fn drop_items(&mut self, is_hidden: &dyn Fn(Key) -> bool) {
        if self.item_keys.is_empty() {
            return;
        }
        let mut keys = self.item_keys.iter();
        let mut stays = || keys.next().is_none_or(|&key| !is_hidden(key));
        match &mut self.form {
            Form::Segments(segments) => segments.retain(|_| stays()),
            Form::Rects(rects) => rects.retain(|_| stays()),
            Form::Dots(dots) => dots.retain(|_| stays()),
            _ => {}
        }
        self.item_keys.retain(|&key| !is_hidden(key));
    }
}

impl Handle {
    pub fn key(&self) -> Key {
        Key::new(&self.kind, self.index)
    }
}

impl Scene {
    fn hide_knobs(&mut self) {
        for handle in &mut self.handles {
            if let Grip::Knob(at) = handle.grip {
                handle.grip = Grip::Point(at);
            }
        }
        self.inset.iter_mut().for_each(|inset| inset.hide_knobs());
    }

    fn hide(&mut self, is_hidden: &dyn Fn(Key) -> bool) {
        self.shapes.retain(|shape| !shape.style.key.is_some_and(is_hidden));
        self.shapes.iter_mut().for_each(|shape| shape.drop_items(is_hidden));
        self.legend.retain(|entry| !is_hidden(Figure::LEGEND) && !entry.style.key.is_some_and(is_hidden));
        self.handles.retain(|handle| !is_hidden(handle.key()));
        self.inset.take_if(|_| is_hidden(Figure::INSET));
        if is_hidden(Figure::TITLE) {
            self.title.clear();
        }
    }
}

impl Figure {
    /// What [`Self::hide`] takes for the scenes' titles, insets and legends, and for every pane but the first.
    pub const TITLE: Key = Key::new("title", 0);
    pub const INSET: Key = Key::new("inset", 0);
    pub const LEGEND: Key = Key::new("legend", 0);
    pub const FURTHER_PANES: Key = Key::new("further-panes", 0);

    /// Every scene, insets and alternative arrangements included.
    pub fn scenes(&self) -> Vec<&Scene> {
        match self {
            Self::Scene(scene) => [scene].into_iter().chain(scene.inset.as_deref()).collect(),
            Self::Chart(_) => Vec::new(),
            Self::Largest(choices) => choices.iter().collect(),
            Self::Split(_, parts) => parts.iter().flat_map(|(_, part)| part.scenes()).collect(),
        }
    }

    /// The role in which a thing is drawn, if it is. Of several shapes, the last that is no text and no backdrop counts,
    /// but of a whole kind the first, since highlights come last.
    pub fn role_of(&self, thing: Key) -> Option<Role> {
        match self {
            Self::Chart(chart) => chart
                .curves
                .iter()
                .find(|curve| curve.key.is_some_and(|key| thing.covers(key)))
                .map(|curve| curve.role),
            Self::Split(_, parts) => parts.iter().find_map(|(_, part)| part.role_of(thing)),
            _ => {
                let scenes = self.scenes();
                let shapes = scenes
                    .iter()
                    .flat_map(|scene| &scene.shapes)
                    .filter(|shape| shape.keys().any(|key| thing.covers(key)));
                let prominence = |shape: &&Shape| {
                    let is_backdrop = matches!(shape.style.role, Role::Paper | Role::Grid | Role::Ghost);
                    (!is_backdrop, !matches!(shape.form, Form::Label { .. } | Form::Text { .. }))
                };
                let has_handle = || {
                    scenes.iter().flat_map(|scene| &scene.handles).any(|handle| thing.covers(handle.key()))
                };
                let chosen = if thing == thing.whole_kind() {
                    shapes.rev().max_by_key(prominence)
                } else {
                    shapes.max_by_key(prominence)
                };
                chosen.map(|shape| shape.style.role).or_else(|| has_handle().then_some(Role::Ink))
            }
        }
    }

    /// Stops the knobs from being drawn, where nothing can be dragged.
    pub fn hide_knobs(&mut self) {
        match self {
            Self::Scene(scene) => scene.hide_knobs(),
            Self::Chart(_) => {}
            Self::Largest(choices) => choices.iter_mut().for_each(Scene::hide_knobs),
            Self::Split(_, parts) => parts.iter_mut().for_each(|(_, part)| part.hide_knobs()),
        }
    }

    /// Leaves these things out, with their handles and their entries in the legend. The view stays as it was.
    pub fn hide(&mut self, things: &[Key]) {
        let is_hidden = |key: Key| things.iter().any(|thing| thing.covers(key));
        if is_hidden(Self::FURTHER_PANES) {
            *self = self.first_pane().clone();
        }
        match self {
            Self::Scene(scene) => scene.hide(&is_hidden),
            Self::Chart(chart) => chart.curves.retain(|curve| !curve.key.is_some_and(is_hidden)),
            Self::Largest(choices) => choices.iter_mut().for_each(|scene| scene.hide(&is_hidden)),
            Self::Split(_, parts) => parts.iter_mut().for_each(|(_, part)| part.hide(things)),
        }
    }
}
