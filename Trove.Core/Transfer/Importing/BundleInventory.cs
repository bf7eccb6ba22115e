using System.Globalization;
using System.Text.Json;
using Trove.Core.Changes;
using Trove.Core.Fields;
using Trove.Core.Model;
using Trove.Core.Transfer.Reading;

namespace Trove.Core.Transfer.Importing;

/// <summary>
/// Gives a bundle's items their places, grids, bills, ledgers, builds and loans, once all of them are stored. They name one another
/// by uuid or by the bundle's own id. An item that the import updates keeps its own ledger, builds and loans. Nothing dates a bill,
/// so it keeps that too unless edits are to be overwritten.
/// </summary>
internal sealed class BundleInventory(Notes notes, bool overwriteEdited)
{
    private readonly HashSet<string> wanted = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, long> found = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<int, Arrival> stored = [];
    private readonly Dictionary<string, long> builds = [];
    private PlaceMaker? places;

    public void Survey(BundleItem sent)
    {
        if (sent.HasInventory)
        {
            wanted.UnionWith(
                List(sent.Json, "bom").Select(line => Text(line, "part")).Append(Text(sent.Json, "inside")).Where(key => key != ""));
        }
    }

    /// <summary>Notes what the item at a place in the bundle became.</summary>
    public void Stored(int place, BundleItem sent, Landing landing)
    {
        if (sent.HasInventory)
        {
            stored[place] = new Arrival(landing.Item.Id, landing.IsNew, landing.IsUnchanged, landing.StaysPut);
        }

        foreach (var key in wanted.Count == 0 ? [] : new[] { $"{sent.Uuid}", $"{sent.Id}" }.Where(wanted.Contains))
        {
            found.TryAdd(key, landing.Item.Id);
        }
    }

    /// <summary>Grids and builds come first, since cells and ledgers refer to them. Each pass says whether it changed the item.</summary>
    public void Apply(ChangeScope change, Outcome outcome, Func<IEnumerable<BundleItem>> items)
    {
        Func<ChangeScope, BundleItem, Item, Arrival, bool>[] passes = stored.Count == 0 ? [] : [AddGridAndBuilds, AddTheRest];
        foreach (var pass in passes)
        {
            foreach (var (place, sent) in items().Index())
            {
                if (stored.TryGetValue(place, out var known) && change.Db.Items.Find(known.Id) is { } item
                    && pass(change, sent, item, known) && known.IsUnchanged)
                {
                    outcome.ChangedAfterAll();
                    stored[place] = known with { IsUnchanged = false };
                }
            }
        }
    }

    private static string Text(JsonElement json, string key) => JsonInput.Text(JsonInput.Get(json, key));

    private static string Note(JsonElement json, string key) => Text(json, key) is var text && text.Length > Names.MaxDescriptionLength
        ? text[..Names.MaxDescriptionLength]
        : text;

    private static JsonElement[] List(JsonElement json, string key) =>
        JsonInput.Get(json, key) is { ValueKind: JsonValueKind.Array } list ? [.. list.EnumerateArray()] : [];

    /// <summary>Zero, which nothing accepts, if it cannot be read.</summary>
    private static decimal Quantity(JsonElement json) =>
        JsonInput.Number(JsonInput.Get(json, "quantity")) is { Ok: true, Value: var number } && StockSettings.RefuseSize(number) is null
            ? number
            : 0;

    private Item? Find(ChangeScope change, string key) => found.TryGetValue(key, out var id) ? change.Db.Items.Find(id)
        : Guid.TryParse(key, out var uuid) && change.Db.Items.Find(uuid) is { TrashedAt: null } here ? here
        : null;

    private bool AddGridAndBuilds(ChangeScope change, BundleItem sent, Item item, Arrival arrival)
    {
        var earlier = item.Grid;
        if (JsonInput.Get(sent.Json, "grid") is var json && !JsonInput.IsEmpty(json))
        {
            var grid = new PlaceGrid(
                [.. List(json, "rows").Select(row => int.TryParse(JsonInput.Text(row), out var columns) ? columns : 0)],
                [.. List(json, "merged").Select(JsonInput.Text)]);
            if (arrival.StaysPut && grid != item.Grid)
            {
                notes.Add(sent.Line, "Items that changed in Trove after this file was exported kept their grids");
            }
            else if (grid.Rows is [] || (item = Put(change, item, item with { Grid = grid })).Grid != grid)
            {
                notes.Add(sent.Line, "Grids that cannot be drawn, or that lack a cell in use, were left out");
            }
        }

        foreach (var build in arrival.IsNew ? List(sent.Json, "builds").Where(build => IsCounted(sent, build)) : [])
        {
            builds[Text(build, "id")] = change.Db.Bills.Insert(item.Id, new Build(
                0, Quantity(build), Note(build, "notes"), Note(build, "actor"), Bundle.Instant(Text(build, "at")) ?? change.Now,
                Bundle.Instant(Text(build, "undone_at")))).Id;
        }

        return item.Grid != earlier;
    }

    private bool AddTheRest(ChangeScope change, BundleItem sent, Item item, Arrival arrival)
    {
        var placed = Text(sent.Json, "inside") is [_, ..] key ? Place(change, sent, item, key, arrival.StaysPut) : item;
        var gotBill = AddBill(change, sent, placed, mayReplace: arrival.IsNew || overwriteEdited);
        if (arrival.IsNew)
        {
            AddLedger(change, sent, placed);
            AddLoans(change, sent, placed);
        }
        else if (!placed.IsPlacedAs(item))
        {
            notes.Add(sent.Line, RowPlaces.WereMoved);
        }

        return gotBill || !placed.IsPlacedAs(item);
    }

    private Item Place(ChangeScope change, BundleItem sent, Item item, string key, bool staysPut)
    {
        var container = Find(change, key)?.Uuid ?? (staysPut ? null : MakePlace(change, sent));
        var there = ItemEditor.Apply(item, new() { Inside = container, Cells = [.. List(sent.Json, "cells").Select(JsonInput.Text)] });
        item = container is null || staysPut ? item : Put(change, item, there);
        if (container is null || !item.IsPlacedAs(there))
        {
            notes.Add(sent.Line, staysPut
                ? RowPlaces.Kept
                : "Items were not placed where the container is missing, lacks their cells, or is inside them");
        }

        return item;
    }

    private Guid? MakePlace(ChangeScope change, BundleItem sent)
    {
        var path = List(sent.Json, "place").Select(name => JsonInput.Text(name).Trim()).Where(name => name != "").ToList();
        return path is [] || PlaceMaker.Refuse(path) is not null
            ? null
            : (places ??= new PlaceMaker(change.Db, change.Actor, change)).Find(path);
    }

    // The item keeps the date that the bundle gave it.
    private static Item Put(ChangeScope change, Item before, Item after)
    {
        after = change.Places.Admit(after, before, OnMisfit.Keep);
        if (!after.IsPlacedAs(before) || after.Grid != before.Grid)
        {
            change.Db.Items.Update(before, after);
        }

        return after;
    }

    private bool IsCounted(BundleItem sent, JsonElement record)
    {
        if (Quantity(record) == 0)
        {
            notes.Add(sent.Line, "Ledger entries and builds with no quantity that can be read were left out");
        }

        return Quantity(record) != 0;
    }

    private bool AddBill(ChangeScope change, BundleItem sent, Item item, bool mayReplace)
    {
        var listed = List(sent.Json, "bom");
        var lines = new List<(Item Part, decimal Quantity)>();
        foreach (var line in listed.Take(BillWriter.MaxLines))
        {
            if (Find(change, Text(line, "part")) is { } part && !lines.Exists(other => other.Part.Id == part.Id)
                && change.Bills.Refuse(item, [(part, Quantity(line))]) is null)
            {
                lines.Add((part, Quantity(line)));
            }
        }

        if (lines.Count < listed.Length)
        {
            notes.Add(
                sent.Line, "Parts were left off a bill where they are missing, repeated, without a quantity, or made with the product");
        }

        var differs = lines.Count > 0 && !change.Bills.Has(item, lines);
        if (differs && mayReplace)
        {
            change.Bills.Save(item, lines);
        }
        else if (differs)
        {
            notes.Add(sent.Line, "Items that were here already kept their own bills. Overwrite edited items to take the file's");
        }

        return differs && mayReplace;
    }

    private void AddLedger(ChangeScope change, BundleItem sent, Item item)
    {
        var entries = List(sent.Json, "ledger").Where(entry => IsCounted(sent, entry)).Select(entry =>
        {
            var type = Enum.GetValues<StockEntryType>().FirstOrDefault(
                each => each.ToString().Equals(Text(entry, "type"), StringComparison.OrdinalIgnoreCase), StockEntryType.Adjustment);
            var quantity = type == StockEntryType.Sale ? -Math.Abs(Quantity(entry)) : Quantity(entry);
            return new StockEntry(type, quantity, Note(entry, "reference"), Note(entry, "notes"))
            {
                BuildId = Text(entry, "build_id") is [_, ..] key && builds.TryGetValue(key, out var id) ? id : null,
                Actor = Note(entry, "actor"),
                At = Bundle.Instant(Text(entry, "at")) ?? change.Now,
            };
        }).ToList();
        if (entries.Count > 0)
        {
            change.Stock.Bring(item, entries);
        }
    }

    private void AddLoans(ChangeScope change, BundleItem sent, Item item)
    {
        var isOut = false;
        foreach (var json in List(sent.Json, "loans"))
        {
            var hasDay = DateOnly.TryParseExact(Text(json, "due"), "O", CultureInfo.InvariantCulture, DateTimeStyles.None, out var due);
            var loan = new Loan(
                0, Text(json, "borrower").Trim(), hasDay ? due : null, Note(json, "notes"),
                Bundle.Instant(Text(json, "lent_at")) ?? change.Now,
                Bundle.Instant(Text(json, "returned_at")));
            if (Names.Refuse(loan.Borrower, "borrower") is not null || (isOut && loan.ReturnedAt is null)
                || (!hasDay && Text(json, "due") != ""))
            {
                notes.Add(
                    sent.Line, "Loans were left out where they have no borrower or an unreadable due date, or the item is out already");
                continue;
            }

            isOut |= change.Db.Loans.Insert(item.Id, loan).ReturnedAt is null;
        }
    }

    /// <summary>A <see cref="Landing"/> without its item, which is too large to hold for a whole bundle.</summary>
    private readonly record struct Arrival(long Id, bool IsNew, bool IsUnchanged, bool StaysPut);
}
