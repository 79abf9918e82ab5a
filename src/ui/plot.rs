//! A chart on a canvas, with a read-out for the pointer and the arrow keys.

use super::browser::use_media;
use super::{address_bar, turns};
use crate::chart::{self, Canvas, Chart, DrawError, Layout, Spot, Theme};
use crate::link::Link;
use crate::pages;
use crate::pages::learn::words::without_powers;
use gloo::events::EventListener;
use gloo::utils::window;
use plotters_canvas::CanvasBackend;
use std::rc::Rc;
use wasm_bindgen::prelude::{Closure, JsCast};
use web_sys::{Element, HtmlCanvasElement, ResizeObserver};
use yew::prelude::*;

/// The magnification on a projector of 1280 × 720.
const PROJECTED: f64 = 1.5;

/// Sizes a canvas element, and draws a chart on it.
pub fn paint(
    element: HtmlCanvasElement,
    chart: &Chart,
    canvas: &Canvas,
    theme: Theme,
) -> Result<(), DrawError> {
    element.set_width(canvas.pixels().0);
    element.set_height(canvas.pixels().1);
    let backend = CanvasBackend::with_canvas_object(element).ok_or(DrawError::NoCanvas)?;
    chart::draw(chart, canvas, theme, backend)
}

/// The context of charts whose points set some controls, in place of opening their links. It is
/// given the link of the point that was chosen.
#[derive(Clone, PartialEq)]
pub struct OnPoint(pub Callback<Link>);

#[derive(PartialEq, Properties)]
pub struct PlotProps {
    pub chart: Rc<Chart>,
    /// It is of an earlier link, so opening a point would undo the edits since.
    pub stale: bool,
    /// Whether it is a lesson's, whose reader may not know powers of ten.
    #[prop_or_default]
    pub is_plain: bool,
}

/// Some of a chart's words, as its reader is to get them.
pub fn worded(text: String, is_plain: bool) -> String {
    match is_plain {
        true => without_powers(&text),
        false => text,
    }
}

/// How much larger than usual a chart is drawn. On a projector it grows with the type around it.
fn magnification(element: &Element) -> Option<f64> {
    element.closest(".projector").ok()??;
    let width = window().inner_width().ok()?.as_f64()?;
    let height = window().inner_height().ok()?.as_f64()?;
    Some((PROJECTED * f64::min(width / 1280.0, height / 720.0)).max(1.0))
}

/// A canvas's width and height in CSS pixels, and its magnification.
#[hook]
fn use_size(node: &NodeRef) -> [f64; 3] {
    let size = use_state_eq(|| [0.0, 0.0, 1.0]);
    let setter = size.setter();
    use_effect_with(node.clone(), move |node| {
        let element = node.cast::<Element>();
        let measured = element.clone();
        // The observer's first call gives the size. Asking here would force a layout into the task
        // that renders.
        let measure = move || {
            if let Some(element) = &measured {
                let [width, height] =
                    [element.client_width(), element.client_height()].map(f64::from);
                setter.set([width, height, magnification(element).unwrap_or(1.0)]);
            }
        };
        let callback = Closure::<dyn Fn()>::new(measure);
        let observer = ResizeObserver::new(callback.as_ref().unchecked_ref()).ok();
        observer
            .as_ref()
            .zip(element)
            .inspect(|(observer, element)| observer.observe(element));
        move || {
            if let Some(observer) = observer {
                observer.disconnect();
            }
            drop(callback);
        }
    });
    *size
}

/// Keeps a canvas showing a chart, and gives the reason if it cannot.
#[hook]
fn use_painting(node: &NodeRef, chart: &Rc<Chart>, canvas: &Canvas) -> Option<DrawError> {
    let failure = use_state_eq(|| None::<DrawError>);
    let theme = match use_media("screen and (prefers-color-scheme: dark)") {
        true => Theme::Dark,
        false => Theme::Light,
    };
    let report_failure = failure.setter();
    let inputs = (node.clone(), chart.clone(), canvas.clone(), theme);
    use_effect_with(inputs, move |inputs| {
        let (node, chart, canvas, theme) = inputs.clone();
        let element = node
            .cast::<HtmlCanvasElement>()
            .filter(|_| canvas.width > 0.0);
        let draw = Callback::from(move |theme| {
            if let Some(element) = element.clone() {
                report_failure.set(paint(element, &chart, &canvas, theme).err());
            }
        });
        let for_paper = draw.clone();
        let draw_soon = move || {
            let draw = draw.clone();
            turns::book(node.clone(), Box::new(move || draw.emit(theme)));
        };
        draw_soon();
        // The printed page is captured as soon as this event is over, so it cannot wait for a turn.
        let listeners = [
            EventListener::new(&window(), "beforeprint", move |_| {
                for_paper.emit(Theme::Light)
            }),
            EventListener::new(&window(), "afterprint", move |_| draw_soon()),
        ];
        move || drop(listeners)
    });
    (*failure).clone()
}

/// A chart on its canvas, as far as the pointer and the keys are concerned. It looks spots up
/// afresh at each event, since a busy page may not have rendered the last selection yet.
#[derive(Clone)]
struct Target {
    chart: Rc<Chart>,
    canvas: Canvas,
    magnification: f64,
    stale: bool,
    on_point: Option<OnPoint>,
    /// The spot that has the read-out, by its position among the chart's spots.
    selected: UseStateHandle<Option<usize>>,
}

impl Target {
    fn layout(&self) -> Layout<'_> {
        Layout::new(&self.chart, &self.canvas)
    }

    /// The spot nearest the pointer, and whether the pointer is on it.
    fn nearest(&self, event: &MouseEvent) -> Option<(usize, bool)> {
        let on_canvas = |offset: i32| f64::from(offset) / self.magnification;
        let pointer = (on_canvas(event.offset_x()), on_canvas(event.offset_y()));
        let layout = self.layout();
        let spots = layout.spots();
        let distances = spots
            .iter()
            .map(|spot| (spot.at.0 - pointer.0).hypot(spot.at.1 - pointer.1));
        let (index, _) = distances.enumerate().min_by(|a, b| a.1.total_cmp(&b.1))?;
        Some((index, layout.is_on(&spots[index], pointer)))
    }

    fn follow(&self, index: usize) {
        if let Some(link) = self.layout().spots().get(index).and_then(|spot| spot.link)
            && !self.stale
        {
            match &self.on_point {
                Some(OnPoint(choose)) => {
                    // The read-out would hide the point that was just chosen.
                    self.selected.set(None);
                    choose.emit(pages::read(link).0);
                }
                None => address_bar::open_point(link),
            }
        }
    }

    fn point_at(&self, event: PointerEvent) {
        self.selected
            .set(self.nearest(&event).map(|(index, _)| index));
    }

    /// A finger leaves as it lifts, and its read-out should stay.
    fn leave(&self, event: PointerEvent) {
        if event.pointer_type() == "mouse" {
            self.selected.set(None);
        }
    }

    fn click(&self, event: MouseEvent) {
        if let Some((index, true)) = self.nearest(&event) {
            self.follow(index);
        }
    }

    fn press(&self, event: KeyboardEvent) {
        let count = self.layout().spots().len().max(1);
        let selected = &self.selected;
        match (event.key().as_str(), **selected) {
            ("ArrowRight" | "ArrowLeft", None) => selected.set(Some(0)),
            ("ArrowRight", Some(index)) => selected.set(Some((index + 1) % count)),
            ("ArrowLeft", Some(index)) => selected.set(Some((index + count - 1) % count)),
            ("Escape", _) => selected.set(None),
            ("Enter", Some(index)) => self.follow(index),
            _ => return,
        }
        event.prevent_default();
    }

    fn on<Event: 'static>(&self, handle: fn(&Target, Event)) -> Callback<Event> {
        let target = self.clone();
        Callback::from(move |event| handle(&target, event))
    }
}

/// A ring around a spot, and its values on the other side of the plot.
fn read_out(spot: &Spot, canvas: &Canvas, hint: Option<&'static str>, is_plain: bool) -> Html {
    let side = if spot.at.0 > canvas.width / 2.0 {
        "left"
    } else {
        "right"
    };
    html! {
        <>
            <svg class="pointer" aria-hidden="true" viewBox={format!("0 0 {} {}", canvas.width, canvas.height)}>
                <circle cx={spot.at.0.to_string()} cy={spot.at.1.to_string()} r="6" />
            </svg>
            <div class={classes!("read-out", side)}>
                for line in spot.read_out() { <div>{ worded(line, is_plain) }</div> }
                if let Some(hint) = hint {
                    <div class="hint">{ hint }</div>
                }
            </div>
        </>
    }
}

/// A chart's canvas, which keeps up with its size, the theme and the pointer.
#[component]
pub fn Plot(
    PlotProps {
        chart,
        stale,
        is_plain,
    }: &PlotProps,
) -> Html {
    let node = use_node_ref();
    let selected = use_state_eq(|| None::<usize>);
    let on_point = use_context::<OnPoint>();
    let [width, height, magnification] = use_size(&node);
    // At least twice the CSS size, since Plotters draws on whole pixels.
    let canvas = Canvas {
        width: width / magnification,
        height: height / magnification,
        density: window().device_pixel_ratio().max(2.0) * magnification,
        source: None,
    };
    let failure = use_painting(&node, chart, &canvas);
    let spot =
        selected.and_then(|index| Layout::new(chart, &canvas).spots().into_iter().nth(index));
    let has_link = !stale && spot.as_ref().is_some_and(|spot| spot.link.is_some());
    let hint = has_link.then_some(match on_point {
        Some(_) => "Click or press Enter to try it",
        None => "Click or press Enter to open",
    });
    let read_out = spot.map(|spot| read_out(&spot, &canvas, hint, *is_plain));
    let target = Target {
        chart: chart.clone(),
        canvas,
        magnification,
        stale: *stale,
        on_point,
        selected,
    };
    html! {
        <div class={classes!("plot", has_link.then_some("clickable"))}>
            <canvas ref={node} role="img" tabindex="0" aria-label={worded(chart.description(), *is_plain)}
                onblur={target.on(|target, _| target.selected.set(None))}
                onpointerdown={target.on(Target::point_at)} onpointermove={target.on(Target::point_at)}
                onpointerleave={target.on(Target::leave)} onclick={target.on(Target::click)}
                onkeydown={target.on(Target::press)} />
            <div aria-live="polite">{ read_out }</div>
            if let Some(cause) = &failure {
                <p class="problem" role="alert">{ cause.to_string() }</p>
            }
        </div>
    }
}
