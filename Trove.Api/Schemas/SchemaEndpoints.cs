using System.Text.Json;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Routing;
using Trove.Api.Groups;
using Trove.Api.Http;
using Trove.Core;
using Trove.Core.Catalog;
using Trove.Core.Model;

namespace Trove.Api.Schemas;

internal sealed record SchemaRequest(
    string? Name, JsonElement? Definition, IReadOnlyList<OptionRenameRequest?>? RenamedOptions, long? Version);

internal sealed record OptionRenameRequest(string? Field, string? From, string? To);

internal sealed record SchemaReply(
    long Id, long GroupId, string Name, JsonElement Definition, long Version, DateTime CreatedAt, DateTime UpdatedAt, long ItemCount);

internal sealed record DryRunReply(IReadOnlyList<FieldEffect> Fields);

internal sealed record RenameFieldRequest(string? OldName, string? NewName);

internal sealed record RenameFieldReply(long Updated);

internal static class SchemaEndpoints
{
    public static void MapSchemas(this RouteGroupBuilder api)
    {
        var schemas = api.MapGroup($"{GroupEndpoints.Route}/schemas").WithTags("Schemas");
        schemas.MapGet("", List).WithSummary("Lists a collection's schemas, by name");
        schemas.MapPost("", Create).WithSummary("Makes a schema");
        schemas.MapGet("/{id:long}", Get).WithSummary("Gives one schema");
        schemas.MapPut("/{id:long}", Update)
            .WithSummary("Changes a schema and converts its items, or with dry_run says what that would do");
        schemas.MapDelete("/{id:long}", Delete).WithSummary("Moves a schema and its items to the trash");
        schemas.MapPost("/{id:long}/rename-field", RenameField).WithSummary("Renames a field; its values, formulas and views follow");
    }

    private static List<SchemaReply> List(TroveLibrary library, Actor actor, long group_id) =>
        [.. library.Schemas.List(actor, group_id).Select(schema => Reply(library, actor, schema))];

    private static SchemaReply Get(TroveLibrary library, Actor actor, long group_id, long id) =>
        Reply(library, actor, library.Schemas.Get(actor, group_id, id));

    private static async Task<Created<SchemaReply>> Create(
        TroveLibrary library, Actor actor, long group_id, SchemaRequest body, HttpRequest request, CancellationToken cancel)
    {
        var schema = await library.Schemas.CreateAsync(
            actor, group_id, body.Name ?? "", SchemaDefinition.Read(body.Definition ?? default), cancel);
        return request.Created(schema.Id, Reply(library, actor, schema));
    }

    private static async Task<Results<Ok<SchemaReply>, Ok<DryRunReply>>> Update(
        TroveLibrary library, Actor actor, long group_id, long id, SchemaRequest body, bool? dry_run, CancellationToken cancel)
    {
        var edit = new SchemaEdit
        {
            Name = body.Name,
            Definition = body.Definition,
            RenamedOptions =
                [.. (body.RenamedOptions ?? []).Select(sent => new OptionRename(sent?.Field ?? "", sent?.From ?? "", sent?.To ?? ""))],
            Version = body.Version,
        };
        return dry_run == true
            ? TypedResults.Ok(new DryRunReply(library.Schemas.Preview(actor, group_id, id, edit, null, cancel).Fields))
            : TypedResults.Ok(Reply(library, actor, (await library.Schemas.UpdateAsync(actor, group_id, id, edit, null, cancel)).Schema));
    }

    private static async Task<NoContent> Delete(TroveLibrary library, Actor actor, long group_id, long id, CancellationToken cancel)
    {
        await library.Schemas.DeleteAsync(actor, group_id, id, cancel);
        return TypedResults.NoContent();
    }

    private static async Task<RenameFieldReply> RenameField(
        TroveLibrary library, Actor actor, long group_id, long id, RenameFieldRequest body, CancellationToken cancel) =>
        new(await library.Schemas.RenameFieldAsync(actor, group_id, id, body.OldName ?? "", body.NewName ?? "", cancel));

    private static SchemaReply Reply(TroveLibrary library, Actor actor, Schema schema) => new(
        schema.Id, schema.GroupId, schema.Name, schema.Definition.Json, schema.Version, schema.CreatedAt, schema.UpdatedAt,
        library.Schemas.CountItems(actor, schema.GroupId, schema.Id));
}
