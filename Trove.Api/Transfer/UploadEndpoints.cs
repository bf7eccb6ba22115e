using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Routing;
using Trove.Core;
using Trove.Core.Model;
using Trove.Core.Transfer;

namespace Trove.Api.Transfer;

/// <summary>How the import page gets a file to the server. The body is the file itself, so it is written to disk only once.</summary>
internal static class UploadEndpoints
{
    public static void MapUploads(this RouteGroupBuilder api) =>
        api.MapPost("/import/uploads", Upload).WithMetadata(new RequestSizeLimitAttribute(ImportLimits.FileBytes)).ExcludeFromDescription();

    private static async Task<UploadReply> Upload(
        TroveLibrary library, Actor actor, string name, HttpRequest request, CancellationToken cancel) =>
        new(await library.Uploads.AddAsync(actor, request.Body, name, cancel));

    internal sealed record UploadReply(Guid Id);
}
