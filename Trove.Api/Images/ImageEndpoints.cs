using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Routing;
using Microsoft.Net.Http.Headers;
using Trove.Api.Groups;
using Trove.Api.Http;
using Trove.Core;
using Trove.Core.Media;
using Trove.Core.Model;

namespace Trove.Api.Images;

internal sealed record ImageOrderRequest(IReadOnlyList<long>? Ids);

internal sealed record ImageUrlRequest(string? Url);

internal static class ImageEndpoints
{
    // An image's id always names the same bytes. A cover's address does only when it carries the cover's name as v.
    private const string Lasting = "private, max-age=2592000, immutable";
    private const string Changing = "private, no-cache";

    public static void MapImages(this RouteGroupBuilder api)
    {
        var images = api.MapGroup("/items/{uuid:guid}/images").WithTags("Pictures");
        images.MapGet("", List).WithSummary("Lists an item's pictures; the first is the primary one");
        images.MapPost("", Add).AcceptsFileUpTo(Core.Media.Images.MaxBytes).WithSummary("Adds a JPEG, PNG, WebP or GIF picture");
        images.MapPost("/from-url", AddFromUrl).WithSummary("Downloads a picture from a public address, and adds it");
        images.MapPut("/order", Reorder).WithSummary("Puts these pictures first, in this order");
        images.MapDelete("/{id:long}", Remove).WithSummary("Removes a picture");
        images.MapPost("/{id:long}/set-primary", SetPrimary).WithSummary("Puts a picture first");
        MapFile(images, "file", PictureSize.Original).WithSummary("Gives the picture as it was uploaded");
        MapFile(images, "thumbnail", PictureSize.Thumbnail).WithSummary("Gives an upright WebP of at most 640 pixels a side");
        MapFile(images, "large", PictureSize.Large).WithSummary("Gives an upright WebP of at most 2,048 pixels a side");

        var cover = api.MapGroup($"{GroupEndpoints.Route}/thumbnail").WithTags("Collections");
        cover.MapGet("", GetCover).WithSummary("Gives the collection's cover");
        cover.MapPost("", SetCover).AcceptsFileUpTo(Core.Media.Images.MaxBytes).WithSummary("Sets the collection's cover");
        cover.MapDelete("", RemoveCover).WithSummary("Removes the collection's cover");
    }

    private static RouteHandlerBuilder MapFile(RouteGroupBuilder images, string name, PictureSize size) => images.MapGet(
        $"/{{id:long}}/{name}",
        (TroveLibrary library, Actor actor, Guid uuid, long id, HttpResponse response) =>
            Send(library.Images.Open(actor, uuid, id, size), response, Lasting));

    private static List<ImageReply> List(TroveLibrary library, Actor actor, Guid uuid) => ImageReply.AllOf(library.Items.Get(actor, uuid));

    private static async Task<Created<ImageReply>> Add(
        TroveLibrary library, Actor actor, Guid uuid, IFormFile file, HttpRequest request, CancellationToken cancel)
    {
        await using var content = file.OpenReadStream();
        var image = ImageReply.AllOf(await library.Images.AddAsync(actor, uuid, content, file.FileName, cancel))[^1];
        return request.Created($"{image.Id}/file", image);
    }

    private static async Task<Created<ImageReply>> AddFromUrl(
        TroveLibrary library, Actor actor, Guid uuid, ImageUrlRequest body, HttpRequest request, CancellationToken cancel)
    {
        var image = ImageReply.AllOf(await library.Images.AddFromUrlAsync(actor, uuid, body.Url ?? "", cancel))[^1];
        return TypedResults.Created($"{request.PathBase}/api/items/{uuid}/images/{image.Id}/file", image);
    }

    private static async Task<List<ImageReply>> Reorder(
        TroveLibrary library, Actor actor, Guid uuid, ImageOrderRequest body, CancellationToken cancel) =>
        ImageReply.AllOf(await library.Images.ReorderAsync(actor, uuid, body.Ids ?? [], cancel));

    private static async Task<ImageReply> SetPrimary(TroveLibrary library, Actor actor, Guid uuid, long id, CancellationToken cancel) =>
        ImageReply.AllOf(await library.Images.ReorderAsync(actor, uuid, [id], cancel))[0];

    private static async Task<NoContent> Remove(TroveLibrary library, Actor actor, Guid uuid, long id, CancellationToken cancel)
    {
        await library.Images.RemoveAsync(actor, uuid, id, cancel);
        return TypedResults.NoContent();
    }

    private static FileStreamHttpResult GetCover(TroveLibrary library, Actor actor, long group_id, string? v, HttpResponse response) =>
        Send(library.Images.OpenCover(actor, group_id, PictureSize.Thumbnail), response, v is null ? Changing : Lasting);

    private static async Task<GroupReply> SetCover(
        TroveLibrary library, Actor actor, long group_id, IFormFile file, CancellationToken cancel)
    {
        await using var content = file.OpenReadStream();
        await library.Images.SetCoverAsync(actor, group_id, content, file.FileName, cancel);
        return GroupEndpoints.Get(library, actor, group_id);
    }

    private static async Task<NoContent> RemoveCover(TroveLibrary library, Actor actor, long group_id, CancellationToken cancel)
    {
        await library.Images.RemoveCoverAsync(actor, group_id, cancel);
        return TypedResults.NoContent();
    }

    private static FileStreamHttpResult Send(PictureFile file, HttpResponse response, string caching)
    {
        var disposition = new ContentDispositionHeaderValue("inline");
        disposition.SetHttpFileName(file.Name);
        response.Headers.ContentDisposition = disposition.ToString();
        response.Headers.CacheControl = caching;

        // What a browser kept while signed in is not for the visitor after, nor the other way round.
        response.Headers.Vary = HeaderNames.Cookie;
        return TypedResults.Stream(file.Content, file.MimeType, entityTag: new EntityTagHeaderValue($"\"{file.Tag}\""));
    }
}
