using Trove.Cli;
using Trove.Web.Hosting;

return await TroveCommandLine.RunAsync(args, Server.RunAsync);
