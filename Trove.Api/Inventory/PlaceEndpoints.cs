using System.Text.Json;
using System.Text.Json.Serialization;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Routing;
using Trove.Api.Items;
using Trove.Core;
using Trove.Core.Model;
using Trove.Core.Places;

namespace Trove.Api.Inventory;

/// <summary>An item that a reply points to.</summary>
internal sealed record ItemMention(Guid Uuid, long GroupId, string Name)
{
    public static ItemMention Of(Item item) => new(item.Uuid, item.GroupId, item.Name);
}

internal sealed record PlaceReply(Guid Uuid, long GroupId, string Name, Guid? Inside, int Count);

internal sealed record MoveRequest(
    IReadOnlyList<Guid>? Items, JsonElement Inside, string? Path, PlaceGrid? Grid, IReadOnlyList<string?>? Cells, bool? OnePerCell);

internal sealed record MoveReply(int Moved);

internal sealed record LoanRequest(string? Borrower, DateOnly? Due, string? Notes);

internal sealed record DueRequest([property: JsonRequired] DateOnly? Due);

internal sealed record LentReply(ItemMention Item, string Borrower, DateOnly? Due, bool Overdue, string Notes, DateTime LentAt);

internal static class PlaceEndpoints
{
    public static void MapPlaces(this RouteGroupBuilder api)
    {
        var places = api.MapGroup("").WithTags("Places and loans");
        places.MapGet("/places", Tree).WithSummary("Lists every container, each before those in it");
        places.MapPost("/places/move", Move).WithSummary("Puts many items in a container, which it can make and divide, or in none");
        places.MapGet("/items/{uuid:guid}/path", Path).WithSummary("Lists the containers around an item, from the outside in");
        places.MapGet("/items/{uuid:guid}/contents", Contents).WithSummary("Lists what is directly in an item");
        places.MapGet("/loans", Out).WithSummary("Lists what is lent, the soonest due first");
        places.MapGet("/items/{uuid:guid}/loans", Loans).WithSummary("Lists an item's loans, newest first");
        places.MapPost("/items/{uuid:guid}/loans", Lend).WithSummary("Lends an item");
        places.MapPut("/items/{uuid:guid}/loans/due", SetDue).WithSummary("Gives the loan that is out another due date, or none");
        places.MapPost("/items/{uuid:guid}/loans/return", TakeBack).WithSummary("Takes an item back");
    }

    private static IEnumerable<PlaceReply> Tree(TroveLibrary library, Actor actor) => Flatten(library.Places.Tree(actor), null);

    private static IEnumerable<PlaceReply> Flatten(IEnumerable<PlaceNode> nodes, Guid? parent) => nodes.SelectMany(node =>
        Flatten(node.Children, node.Item.Uuid)
            .Prepend(new PlaceReply(node.Item.Uuid, node.Item.GroupId, node.Item.Name, parent, node.Count)));

    private static async Task<MoveReply> Move(TroveLibrary library, Actor actor, MoveRequest body, CancellationToken cancel)
    {
        var ids = (body.Items ?? throw TroveException.About("items", "Send the uuids of the items to move."))
            .Select(uuid => library.Items.Get(actor, uuid).Id);
        var inside = ItemRequest.ContainerIn(body.Inside) ?? (string.IsNullOrWhiteSpace(body.Path)
            ? throw TroveException.About("inside", "Say where to: a container's uuid as inside, null for none, or a path.")
            : Guid.Empty);
        var placement = new Placement
        {
            Container = inside == Guid.Empty ? null : inside,
            Path = body.Path,
            Grid = body.Grid,
            Cells = [.. body.Cells?.OfType<string>() ?? []],
            OnePerCell = body.OnePerCell ?? false,
        };
        return new(await library.Places.ArrangeAsync(actor, [.. ids], placement, cancel));
    }

    private static IEnumerable<ItemMention> Path(TroveLibrary library, Actor actor, Guid uuid) =>
        library.Places.Path(actor, uuid).Select(ItemMention.Of);

    private static IEnumerable<ItemReply> Contents(TroveLibrary library, Actor actor, Guid uuid, int offset = 0, int limit = 50) =>
        library.Places.Contents(actor, uuid, offset, limit).Items.Select(ItemReply.Of);

    private static IEnumerable<LentReply> Out(TroveLibrary library, Actor actor) => library.Loans.Out(actor).Select(lent => new LentReply(
        ItemMention.Of(lent.Item), lent.Loan.Borrower, lent.Loan.Due, lent.Loan.IsOverdue(library.Loans.Today), lent.Loan.Notes,
        lent.Loan.LentAt));

    private static IReadOnlyList<Loan> Loans(TroveLibrary library, Actor actor, Guid uuid) => library.Loans.Of(actor, uuid);

    private static async Task<Created<Loan>> Lend(
        TroveLibrary library, Actor actor, Guid uuid, LoanRequest body, CancellationToken cancel) =>
        TypedResults.Created(
            (string?)null, await library.Loans.LendAsync(actor, uuid, body.Borrower ?? "", body.Due, body.Notes ?? "", cancel));

    private static Task<Loan> SetDue(TroveLibrary library, Actor actor, Guid uuid, DueRequest body, CancellationToken cancel) =>
        library.Loans.SetDueAsync(actor, uuid, body.Due, cancel);

    private static Task<Loan> TakeBack(TroveLibrary library, Actor actor, Guid uuid, CancellationToken cancel) =>
        library.Loans.TakeBackAsync(actor, uuid, cancel);
}
