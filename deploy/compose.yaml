# docker compose -f deploy/compose.yaml up -d --build
# The one-time code for the first account: docker compose -f deploy/compose.yaml logs
name: trove
services:
  trove:
    build:
      context: ..
      dockerfile: deploy/Dockerfile
    image: trove
    restart: unless-stopped
    ports:
      - "5080:5080"
    volumes:
      - data:/data
    stop_grace_period: 30s
    cap_drop: [ALL]
    security_opt: ["no-new-privileges:true"]
volumes:
  data:
