//! Copies the canvas to the window, enlarged, in one pass. Drawing it as a sprite would take two passes at the
//! window's full size, which is most of a frame's cost on a software renderer.

use bevy::core_pipeline::Core2d;
use bevy::core_pipeline::blit::{BlitPipeline, BlitPipelineKey};
use bevy::core_pipeline::upscaling::upscaling;
use bevy::prelude::*;
use bevy::render::extract_component::{ExtractComponent, ExtractComponentPlugin};
use bevy::render::render_asset::RenderAssets;
use bevy::render::render_resource::{
    CachedRenderPipelineId, PipelineCache, RenderPassDescriptor, SpecializedRenderPipelines,
};
use bevy::render::renderer::{RenderContext, ViewQuery};
use bevy::render::texture::GpuImage;
use bevy::render::view::ViewTarget;
use bevy::render::{Render, RenderApp, RenderSystems};

/// On the window's camera, which draws nothing itself.
#[derive(Component, ExtractComponent, Clone)]
pub struct Enlarges {
    pub canvas: Handle<Image>,
    /// The canvas's size in the window. It may overhang by less than one of its own pixels.
    pub size: Vec2,
    pub is_shown: bool,
}

#[derive(Component)]
struct Pipeline(CachedRenderPipelineId);

pub fn plugin(app: &mut App) {
    app.add_plugins(ExtractComponentPlugin::<Enlarges>::default());
    if let Some(render) = app.get_sub_app_mut(RenderApp) {
        render
            .add_systems(Render, prepare.in_set(RenderSystems::PrepareBindGroups))
            .add_systems(Core2d, enlarge.after(upscaling));
    }
}

fn prepare(
    views: Query<(Entity, &ViewTarget), With<Enlarges>>,
    (cache, blit): (Res<PipelineCache>, Res<BlitPipeline>),
    mut pipelines: ResMut<SpecializedRenderPipelines<BlitPipeline>>,
    mut commands: Commands,
) {
    for (entity, target_format) in
        views.iter().filter_map(|(entity, target)| Some((entity, target.out_texture_view_format()?)))
    {
        let key = BlitPipelineKey { target_format, blend_state: None, samples: 1, source_space: None };
        commands.entity(entity).insert(Pipeline(pipelines.specialize(&cache, &blit, key)));
    }
}

fn enlarge(
    view: ViewQuery<(&ViewTarget, &Enlarges, &Pipeline)>,
    images: Res<RenderAssets<GpuImage>>,
    cache: Res<PipelineCache>,
    blit: Res<BlitPipeline>,
    mut context: RenderContext,
) {
    let (target, enlarges, pipeline) = view.into_inner();
    let (Some(canvas), Some(pipeline)) =
        (images.get(&enlarges.canvas).filter(|_| enlarges.is_shown), cache.get_render_pipeline(pipeline.0))
    else {
        return;
    };
    let source = blit.create_bind_group(context.render_device(), &canvas.texture_view, &cache);
    let color_attachments = &[target.out_texture_color_attachment(Some(LinearRgba::BLACK))];
    let mut pass = context.command_encoder().begin_render_pass(&RenderPassDescriptor {
        label: Some("enlarge"),
        color_attachments,
        ..default()
    });
    pass.set_viewport(0.0, 0.0, enlarges.size.x, enlarges.size.y, 0.0, 1.0);
    pass.set_pipeline(pipeline);
    pass.set_bind_group(0, &source, &[]);
    pass.draw(0..3, 0..1);
}
