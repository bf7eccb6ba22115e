using System.Globalization;
using System.Text.Json;
using Trove.Core.Model;
using Trove.Core.Storage;

namespace Trove.Core.Transfer.Exporting;

/// <summary>Writes an item's place, grid, bill, ledger, builds and loans into a bundle, as far as the actor may see them.</summary>
internal sealed class InventoryWriter(Session db, Actor actor)
{
    private readonly bool hasBills = db.Bills.Any;
    private readonly bool hasLedgers = actor.Role >= Role.Viewer && db.Stock.Any;
    private readonly bool hasLoans = actor.Role >= Role.Viewer && db.Loans.Borrowers(1).Count > 0;
    private readonly Dictionary<Guid, List<string>> paths = [];

    public void Write(Utf8JsonWriter json, Item item)
    {
        if (item.Inside is { } inside && PathTo(inside) is [_, ..] path)
        {
            json.WriteString("inside", inside);
            Write(json, "place", path, json.WriteStringValue);
            Write(json, "cells", item.Cells, json.WriteStringValue);
        }

        if (item.Grid is { } grid)
        {
            json.WriteStartObject("grid");
            Write(json, "rows", grid.Rows, json.WriteNumberValue);
            Write(json, "merged", grid.Merged, json.WriteStringValue);
            json.WriteEndObject();
        }

        if (hasBills)
        {
            WriteBill(json, item);
        }

        WriteObjects(json, "ledger", hasLedgers ? db.Stock.Of(item.Id) : [], entry =>
        {
            json.WriteString("type", entry.Type.ToString().ToLowerInvariant());
            json.WriteString("reference", entry.Reference);
            WriteRecord(json, entry.Quantity, entry.Notes, entry.Actor, entry.At);
            if (entry.BuildId is { } build)
            {
                json.WriteNumber("build_id", build);
            }
        });
        WriteObjects(json, "loans", hasLoans ? db.Loans.Of(item.Id) : [], loan =>
        {
            json.WriteString("borrower", loan.Borrower);
            json.WriteString("due", loan.Due?.ToString("O", CultureInfo.InvariantCulture));
            json.WriteString("notes", loan.Notes);
            json.WriteString("lent_at", loan.LentAt);
            json.WriteString("returned_at", loan.ReturnedAt?.ToString("O", CultureInfo.InvariantCulture));
        });
    }

    private static void WriteRecord(Utf8JsonWriter json, decimal quantity, string notes, string by, DateTime at)
    {
        json.WriteNumber("quantity", quantity);
        json.WriteString("notes", notes);
        json.WriteString("actor", by);
        json.WriteString("at", at);
    }

    private static void Write<T>(Utf8JsonWriter json, string key, IReadOnlyList<T> members, Action<T> write)
    {
        if (members.Count > 0)
        {
            json.WriteStartArray(key);
            foreach (var member in members)
            {
                write(member);
            }

            json.WriteEndArray();
        }
    }

    private static void WriteObjects<T>(Utf8JsonWriter json, string key, IReadOnlyList<T> members, Action<T> writeKeys) =>
        Write(json, key, members, member =>
        {
            json.WriteStartObject();
            writeKeys(member);
            json.WriteEndObject();
        });

    /// <summary>The names let an import make a container that is in another collection, and so not in the file.</summary>
    private List<string> PathTo(Guid container) => paths.TryGetValue(container, out var known)
        ? known
        : paths[container] = db.Places.PathTo(actor, container).ConvertAll(step => db.GetItem(actor, step.Uuid).Title);

    private void WriteBill(Utf8JsonWriter json, Item item)
    {
        var lines = from line in db.Bills.Of(item.Id)
                    from part in db.Items.FindMany([line.PartId])
                    where db.Shows(actor, part)
                    select (part.Uuid, line.Quantity);
        WriteObjects(json, "bom", [.. lines], line =>
        {
            json.WriteString("part", line.Uuid);
            json.WriteNumber("quantity", line.Quantity);
        });
        WriteObjects(json, "builds", actor.Role >= Role.Viewer ? db.Bills.BuildsOf(item.Id) : [], build =>
        {
            json.WriteNumber("id", build.Id);
            WriteRecord(json, build.Quantity, build.Notes, build.Actor, build.At);
            json.WriteString("undone_at", build.UndoneAt?.ToString("O", CultureInfo.InvariantCulture));
        });
    }
}
