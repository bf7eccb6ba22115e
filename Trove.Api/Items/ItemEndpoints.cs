using System.Text.Json;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Routing;
using Trove.Api.Groups;
using Trove.Api.Http;
using Trove.Core;
using Trove.Core.Model;

namespace Trove.Api.Items;

internal sealed record ItemRequest(
    string? Name, long? SchemaId, Dictionary<string, JsonElement>? Data, IReadOnlyList<string?>? Tags, long? Version,
    JsonElement Inside, IReadOnlyList<string?>? Cells, PlaceGrid? Grid, JsonElement UpdatedAt)
{
    public ItemEdit ToEdit() => new()
    {
        Name = Name,
        SchemaId = SchemaId,
        Values = [.. (Data ?? []).Select(field => FieldInput.Json(field.Key, field.Value))],
        ReplacesValues = Data is not null,
        Tags = Tags?.OfType<string>().ToList(),
        Inside = ContainerIn(Inside),
        Cells = Cells?.OfType<string>().ToList(),
        Grid = Grid,
        Version = Version,
        UpdatedAt = UpdatedAt.ValueKind == JsonValueKind.String && UpdatedAt.TryGetDateTimeOffset(out var seen) ? seen.UtcDateTime : null,
    };

    /// <summary>Null where the key was left out, and the empty uuid for no container.</summary>
    public static Guid? ContainerIn(JsonElement inside) => inside.ValueKind switch
    {
        JsonValueKind.Undefined => null,
        JsonValueKind.Null => Guid.Empty,
        JsonValueKind.String when inside.TryGetGuid(out var uuid) => uuid,
        _ => throw TroveException.About("inside", "Give the container's uuid, or null for none."),
    };
}

internal sealed record RenameTagsRequest(IReadOnlyList<string?>? Tags, string? NewTag);

internal sealed record RenameTagsReply(int Updated);

internal static class ItemEndpoints
{
    public static void MapItems(this RouteGroupBuilder api)
    {
        var group = api.MapGroup(GroupEndpoints.Route).WithTags("Items");
        group.MapPost("/items", Create).WithSummary("Adds an item");
        group.MapGet("/items/{uuid:guid}", Get).WithSummary("Gives one item");
        group.MapPut("/items/{uuid:guid}", Update).WithSummary("Changes the keys that are sent; data replaces all the values");
        group.MapDelete("/items/{uuid:guid}", Delete).WithSummary("Moves an item to the trash");
        group.MapGet("/items/{uuid:guid}/backlinks", Backlinks).WithSummary("Lists the first 500 items that link to this one");
        group.MapPost("/tags/rename", RenameTags).WithSummary("Renames a tag, or merges several into one");
    }

    private static ItemReply Get(TroveLibrary library, Actor actor, long group_id, Guid uuid) =>
        ItemReply.Of(library.Items.Get(actor, uuid, group_id));

    private static IEnumerable<ItemReply> Backlinks(TroveLibrary library, Actor actor, long group_id, Guid uuid) =>
        library.Items.LinkingTo(actor, library.Items.Get(actor, uuid, group_id).Uuid, limit: 500).Select(ItemReply.Of);

    private static async Task<Created<ItemReply>> Create(
        TroveLibrary library, Actor actor, long group_id, ItemRequest body, HttpRequest request, CancellationToken cancel)
    {
        var schemaId = body.SchemaId
            ?? throw TroveException.About("schema_id", "An item needs the schema_id of one of the collection's schemas.");
        var item = await library.Items.CreateAsync(actor, group_id, schemaId, body.ToEdit(), cancel);
        return request.Created(item.Uuid, ItemReply.Of(item));
    }

    private static async Task<ItemReply> Update(
        TroveLibrary library, Actor actor, long group_id, Guid uuid, ItemRequest body, CancellationToken cancel) =>
        ItemReply.Of(await library.Items.UpdateAsync(actor, library.Items.Get(actor, uuid, group_id).Uuid, body.ToEdit(), cancel));

    private static async Task<NoContent> Delete(TroveLibrary library, Actor actor, long group_id, Guid uuid, CancellationToken cancel)
    {
        await library.Items.DeleteAsync(actor, library.Items.Get(actor, uuid, group_id).Uuid, cancel);
        return TypedResults.NoContent();
    }

    private static async Task<RenameTagsReply> RenameTags(
        TroveLibrary library, Actor actor, long group_id, RenameTagsRequest body, CancellationToken cancel) =>
        new(await library.Items.RenameTagsAsync(actor, group_id, [.. (body.Tags ?? []).OfType<string>()], body.NewTag ?? "", cancel));
}
