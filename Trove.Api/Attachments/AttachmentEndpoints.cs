using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Routing;
using Microsoft.Net.Http.Headers;
using Trove.Api.Http;
using Trove.Core;
using Trove.Core.Model;

namespace Trove.Api.Attachments;

internal sealed record AttachmentReply(string Id, string Name, long SizeBytes, bool IsPdf, int? Pages)
{
    public static AttachmentReply Of(Attachment file) =>
        new(file.Hash, file.Name, file.SizeBytes, file.Kind == AttachmentKind.Pdf, file.Pages);

    public static List<AttachmentReply> AllOf(Item item) => [.. item.Attachments.Select(Of)];
}

internal sealed record SharedAttachmentReply(AttachmentReply Attachment, long Items);

internal sealed record AttachmentRequest(string? Name);

internal static class AttachmentEndpoints
{
    // A browser's PDF viewer is an embedded object, which the pages' own policy forbids.
    private const string PdfPolicy = "default-src 'none'; object-src 'self'; style-src 'unsafe-inline'; frame-ancestors 'self'";
    private const string DownloadPolicy = "default-src 'none'; sandbox";

    public static void MapAttachments(this RouteGroupBuilder api)
    {
        api.MapGet("/attachments", Find).WithTags("Attachments").WithSummary("Finds attached files by their names and text");

        var files = api.MapGroup("/items/{uuid:guid}/attachments").WithTags("Attachments");
        files.MapGet("", List).WithSummary("Lists an item's attachments");
        files.MapPost("", Add).AcceptsFileUpTo(Core.Media.Attachments.MaxBytes).WithSummary("Attaches a file of any kind");
        files.MapGet("/{id}", Send).WithSummary("Gives the file: a PDF to view, and anything else to download");
        files.MapPost("/{id}", Share).WithSummary("Attaches a file that another item has");
        files.MapPut("/{id}", Rename).WithSummary("Changes what this item calls the file");
        files.MapDelete("/{id}", Remove).WithSummary("Takes the file off this item");
    }

    private static List<SharedAttachmentReply> Find(TroveLibrary library, Actor actor, string? q, int limit = 50) =>
        [.. library.Attachments.Find(actor, q, limit)
            .Select(each => new SharedAttachmentReply(AttachmentReply.Of(each.Attachment), each.Items))];

    private static List<AttachmentReply> List(TroveLibrary library, Actor actor, Guid uuid) =>
        AttachmentReply.AllOf(library.Items.Get(actor, uuid));

    private static async Task<Created<AttachmentReply>> Add(
        TroveLibrary library, Actor actor, Guid uuid, IFormFile file, HttpRequest request, CancellationToken cancel)
    {
        await using var content = file.OpenReadStream();
        var added = await library.Attachments.AddAsync(actor, uuid, content, file.FileName, cancel);
        return request.Created(added.Hash, AttachmentReply.Of(added));
    }

    private static async Task<AttachmentReply> Share(TroveLibrary library, Actor actor, Guid uuid, string id, CancellationToken cancel) =>
        AttachmentReply.Of(await library.Attachments.ShareAsync(actor, uuid, id, cancel));

    private static async Task<AttachmentReply> Rename(
        TroveLibrary library, Actor actor, Guid uuid, string id, AttachmentRequest body, CancellationToken cancel) =>
        AttachmentReply.Of(await library.Attachments.RenameAsync(actor, uuid, id, body.Name ?? "", cancel));

    private static async Task<NoContent> Remove(TroveLibrary library, Actor actor, Guid uuid, string id, CancellationToken cancel)
    {
        await library.Attachments.RemoveAsync(actor, uuid, id, cancel);
        return TypedResults.NoContent();
    }

    private static FileStreamHttpResult Send(TroveLibrary library, Actor actor, Guid uuid, string id, HttpResponse response)
    {
        var (file, content) = library.Attachments.Open(actor, uuid, id);
        var isPdf = file.Kind == AttachmentKind.Pdf;
        var disposition = new ContentDispositionHeaderValue(isPdf ? "inline" : "attachment");
        disposition.SetHttpFileName(file.Name);
        response.Headers.ContentDisposition = disposition.ToString();
        response.Headers.ContentSecurityPolicy = isPdf ? PdfPolicy : DownloadPolicy;
        response.Headers.CacheControl = "private, no-cache";
        return TypedResults.Stream(
            content,
            isPdf ? "application/pdf" : "application/octet-stream",
            entityTag: new EntityTagHeaderValue($"\"{file.Hash}\""),
            enableRangeProcessing: true);
    }
}
